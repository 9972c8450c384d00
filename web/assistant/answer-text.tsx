import { TriangleAlert } from "lucide-react";
import { type ComponentProps, createContext, memo, type ReactNode, use } from "react";
import Markdown, { type Components } from "react-markdown";
import remarkGfm from "remark-gfm";
import { Table } from "../ui/table.tsx";

export const OnCite = createContext<(reference: string) => void>(() => undefined);

const CELL = "#cell=";
const HEADINGS = ["h1", "h2", "h3", "h4", "h5", "h6"];
/** The only elements that an answer may contain. The server already removes images and HTML; this is a second guard. */
const ALLOWED = [...HEADINGS, ..."p br strong em ul ol li blockquote a table thead tbody tr th td".split(" ")];
const PLUGINS: ComponentProps<typeof Markdown>["remarkPlugins"] = [[remarkGfm, { singleTilde: false }]];

/**
 * Replaces Markdown links, so that an answer can never link to another site. `#cell=…` becomes a button that shows the
 * cell, and `#unverified` becomes a warning mark.
 */
function Annotation({ href = "", children }: ComponentProps<"a">): ReactNode {
  const onCite = use(OnCite);
  if (href === "#unverified") {
    return (
      <mark className="rounded bg-warning-soft px-1 text-warning" title="The report does not support this.">
        <TriangleAlert className="-mt-0.5 mr-0.5 inline size-3" aria-hidden />
        {children}
        <span className="text-xs"> (unverified)</span>
      </mark>
    );
  }
  if (!href.startsWith(CELL)) return children;
  const reference = decodeURIComponent(href.slice(CELL.length));
  return (
    <button
      type="button"
      aria-label={`Show ${reference} in the table`}
      className="mx-px max-w-full truncate rounded bg-primary-soft px-1 align-bottom font-mono text-primary text-xs leading-5 hover:underline"
      onClick={() => onCite(reference)}
    >
      {children}
    </button>
  );
}

const heading: Components["h1"] = ({ children }) => <p className="font-semibold">{children}</p>;

const COMPONENTS: Components = {
  ...Object.fromEntries(HEADINGS.map((name) => [name, heading])),
  a: Annotation,
  ul: ({ children }) => <ul className="list-disc space-y-1 pl-5 marker:text-input">{children}</ul>,
  ol: ({ children, start }) => (
    <ol start={start} className="list-decimal space-y-1 pl-5">
      {children}
    </ol>
  ),
  blockquote: ({ children }) => <blockquote className="border-l-2 pl-3 text-muted-foreground">{children}</blockquote>,
  table: ({ children }) => (
    <Table label="Table in the answer" className="wrap-normal tabular-nums [&_tr]:border-b">
      {children}
    </Table>
  ),
  th: ({ children }) => <th className="py-1 pr-3 text-left font-medium text-muted-foreground text-xs">{children}</th>,
  td: ({ children }) => <td className="py-1 pr-3">{children}</td>,
};

export const AnswerText = memo(function AnswerText({ markdown }: { markdown: string }): ReactNode {
  return (
    <div className="wrap-anywhere space-y-2 leading-relaxed">
      <Markdown allowedElements={ALLOWED} unwrapDisallowed skipHtml remarkPlugins={PLUGINS} components={COMPONENTS}>
        {markdown}
      </Markdown>
    </div>
  );
});
