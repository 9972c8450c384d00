import { FileSpreadsheet, ReceiptText } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Alert } from "../ui/alert.tsx";
import { Field } from "../ui/field.tsx";
import { Input } from "../ui/input.tsx";
import { PageHeader } from "../ui/page-header.tsx";
import { Loading } from "../ui/states.tsx";
import { useFileDrop } from "../ui/use-file-drop.ts";
import { Disclosure } from "./disclosure.tsx";
import { FileSlot } from "./file-slot.tsx";
import { Steps } from "./steps.tsx";
import { type Inputs, useVerification } from "./use-verification.ts";
import { Verdict } from "./verdict.tsx";

/** Guesses whether a dropped file is the receipt. A receipt is JSON and starts with "{", which no spreadsheet does. */
async function slotOf(file: File): Promise<"receipt" | "file"> {
  const start = await file
    .slice(0, 64)
    .text()
    .catch(() => "");
  return start.trimStart().startsWith("{") || /\.json$/i.test(file.name) ? "receipt" : "file";
}

export function VerifyPage(): ReactNode {
  const [inputs, setInputs] = useState<Inputs>({ key: "", online: false });
  // Any change turns the online check off again, so that the server is contacted only when the user asks for it.
  const change = (changes: Partial<Inputs>): void => setInputs((old) => ({ ...old, online: false, ...changes }));
  const dragging = useFileDrop(async (files) => {
    for (const file of files) change({ [await slotOf(file)]: file });
  });
  const result = useVerification(inputs);

  const { verification, standing, error, keyError } = result ?? {};
  return (
    <div className="mx-auto max-w-2xl">
      <PageHeader
        title="Verify a receipt"
        description="See whether a file is exactly the one that a supplier sealed. Both are checked in your browser, and neither is uploaded."
      />
      <div className="space-y-4">
        {!result && inputs.receipt && inputs.file && <Loading />}
        {error && <Alert tone="error">{error}</Alert>}
        {verification && (
          <Verdict verification={verification} standing={standing} onAsk={() => change({ online: true })} />
        )}
        <div className="grid gap-4 sm:grid-cols-2">
          <FileSlot
            label="Receipt"
            hint="The .json from the report's page"
            Icon={ReceiptText}
            file={inputs.receipt}
            dragging={dragging}
            onFile={(receipt) => change({ receipt })}
          />
          <FileSlot
            label="File"
            hint="The original, as it was sent"
            Icon={FileSpreadsheet}
            file={inputs.file}
            dragging={dragging}
            onFile={(file) => change({ file })}
          />
        </div>
        {verification && <Steps steps={verification.steps} />}
        <Disclosure title="Verify without trusting this site" remark="For auditors">
          <div className="space-y-4 p-4">
            <Field
              label="Verifier key"
              hint="If you got the log's key elsewhere, paste it here. Otherwise the key that this site publishes is used."
              error={keyError}
            >
              <Input
                className="font-mono"
                placeholder="name+id+key"
                autoComplete="off"
                spellCheck={false}
                value={inputs.key}
                onChange={({ target }) => change({ key: target.value })}
              />
            </Field>
            <p className="text-[0.8125rem] text-muted-foreground">
              This page comes from the same server that keeps the log. To rely on neither, run{" "}
              <code className="font-mono">aletheia verify RECEIPT FILE --key KEY</code> on your own computer.
            </p>
          </div>
        </Disclosure>
      </div>
    </div>
  );
}
