/** Up to this many texts, comparing each is quicker than hashing the one that is looked for. */
const FEW = 8;

/** Finds a value by a sequence of texts, without joining them into one key for every row of a ledger. */
export class Trie<T> {
  value: T | undefined = undefined;
  private readonly texts: string[] = [];
  private readonly children: Trie<T>[] = [];
  private positions: Map<string, number> | null = null;

  /** The node under a text, which is added if it is new. */
  child(text: string): Trie<T> {
    const known = this.positions ? this.positions.get(text) : this.search(text);
    if (known !== undefined) return this.children[known] as Trie<T>;
    const child = new Trie<T>();
    this.positions?.set(text, this.children.length);
    this.texts.push(text);
    this.children.push(child);
    if (this.texts.length > FEW) this.positions ??= new Map(this.texts.map((each, i) => [each, i]));
    return child;
  }

  private search(text: string): number | undefined {
    const { texts } = this;
    for (let i = 0; i < texts.length; i++) if (texts[i]?.length === text.length && texts[i] === text) return i;
    return undefined;
  }
}
