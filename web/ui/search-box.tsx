import { Search } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { cn } from "./cn.ts";
import { Input } from "./input.tsx";

const TYPING_PAUSE_MS = 250;

interface SearchBoxProps {
  label: string;
  value: string;
  onSearch: (words: string) => void;
  className?: string;
}

/** Calls `onSearch` on every keystroke. Use it for a list that is filtered in the browser. */
export function SearchBox({ label, value, onSearch, className }: SearchBoxProps): ReactNode {
  return (
    <span className={cn("relative block w-full min-w-0 sm:w-64", className)}>
      <Search className="pointer-events-none absolute inset-y-0 left-2.5 my-auto size-4 text-muted-foreground" />
      <Input
        type="search"
        aria-label={label}
        placeholder={label}
        maxLength={200}
        className="pl-8"
        value={value}
        onChange={(event) => onSearch(event.target.value)}
      />
    </span>
  );
}

/** Calls `onSearch` when typing pauses. The text also updates if `value` changes, for example with the Back button. */
export function ServerSearchBox({ value, onSearch, ...props }: SearchBoxProps): ReactNode {
  const [typing, setTyping] = useState<string | null>(null);
  const search = useEffectEvent(onSearch);
  useEffect(() => {
    if (typing === null) return;
    if (typing === value) return setTyping(null);
    const timer = setTimeout(() => search(typing), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typing, value]);
  return <SearchBox {...props} value={typing ?? value} onSearch={setTyping} />;
}
