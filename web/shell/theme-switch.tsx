import { Monitor, Moon, Sun } from "lucide-react";
import type { ReactNode } from "react";
import { setTheme, type Theme, useTheme } from "../ui/theme.ts";

const CHOICES: { value: Theme; label: string; Icon: typeof Sun }[] = [
  { value: "light", label: "Light theme", Icon: Sun },
  { value: "dark", label: "Dark theme", Icon: Moon },
  { value: "system", label: "System theme", Icon: Monitor },
];

export function ThemeSwitch(): ReactNode {
  const { theme } = useTheme();
  return (
    <fieldset aria-label="Theme" className="flex w-fit rounded-md border p-0.5">
      {CHOICES.map(({ value, label, Icon }) => (
        <button
          key={value}
          type="button"
          aria-label={label}
          aria-pressed={theme === value}
          title={value === "system" ? label : `${label} (press D to switch)`}
          onClick={() => setTheme(value)}
          className="grid size-6.5 place-items-center rounded text-muted-foreground hover:text-foreground aria-pressed:bg-muted aria-pressed:text-foreground"
        >
          <Icon className="size-3.5" />
        </button>
      ))}
    </fieldset>
  );
}
