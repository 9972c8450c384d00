import { type ComponentProps, createContext, type ReactNode, type SubmitEvent, use, useState } from "react";
import { z } from "zod";
import { Alert } from "../ui/alert.tsx";
import { Button, type ButtonProps } from "../ui/button.tsx";
import { cn } from "../ui/cn.ts";
import { Field } from "../ui/field.tsx";
import { Input } from "../ui/input.tsx";
import { describeProblem } from "./problems.ts";

/** Error messages by field name. The key "" holds an error about the whole form. */
type Errors = Partial<Record<string, string>>;

const FormState = createContext<{ errors: Errors; pending: boolean }>({ errors: {}, pending: false });

interface FormProps<Schema extends z.ZodType> {
  schema: Schema;
  onSubmit: (values: z.output<Schema>, form: HTMLFormElement) => Promise<unknown>;
  className?: string;
  children: ReactNode;
}

/** The inputs are uncontrolled and are read on submit, so that values filled in by a password manager are included. */
export function Form<Schema extends z.ZodType>({
  schema,
  onSubmit,
  className,
  children,
}: FormProps<Schema>): ReactNode {
  const [errors, setErrors] = useState<Errors>({});
  const [pending, setPending] = useState(false);

  function show(form: HTMLFormElement, found: Errors): void {
    setErrors(found);
    [...form.querySelectorAll<HTMLInputElement>("[name]")].find(({ name }) => found[name])?.focus();
  }

  async function submit(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    if (pending) return;
    const form = event.currentTarget;
    const values = Object.fromEntries([...new FormData(form)]);
    const parsed = schema.safeParse(values);
    const issues = parsed.error?.issues.toReversed() ?? [];
    const found: Errors = Object.fromEntries(issues.map(({ path, message }) => [path[0] ?? "", message]));
    if ("repeat" in values && values.repeat !== (values.newPassword ?? values.password)) {
      found.repeat = "The two passwords differ.";
    }
    show(form, found);
    if (!parsed.success || found.repeat) return;
    setPending(true);
    try {
      await onSubmit(parsed.data, form);
    } catch (error) {
      const { message, fields } = describeProblem(error as Error);
      show(form, { [fields.find((field) => field in values) ?? ""]: message });
    } finally {
      setPending(false);
    }
  }

  return (
    <FormState value={{ errors, pending }}>
      <form
        noValidate
        method="post"
        className={cn("grid gap-4", className)}
        onSubmit={submit}
        onChange={({ target }) =>
          setErrors((old) => ({ ...old, [(target as { name?: string }).name ?? ""]: undefined }))
        }
      >
        {errors[""] && <Alert tone="error">{errors[""]}</Alert>}
        {children}
      </form>
    </FormState>
  );
}

export const noFields = z.object({});

export function useFieldError(name: string): string | undefined {
  return use(FormState).errors[name];
}

type TextFieldProps = ComponentProps<"input"> & { name: string; label: string; hint?: ReactNode };

export function TextField({ label, hint, ...input }: TextFieldProps): ReactNode {
  return (
    <Field label={label} hint={hint} error={useFieldError(input.name)}>
      <Input {...input} />
    </Field>
  );
}

export function Submit(props: ButtonProps): ReactNode {
  return <Button type="submit" pending={use(FormState).pending} {...props} />;
}
