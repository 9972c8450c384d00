import { FileSpreadsheet, ReceiptText } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Alert } from "../ui/alert.tsx";
import { Button } from "../ui/button.tsx";
import { Field } from "../ui/field.tsx";
import { Input } from "../ui/input.tsx";
import { PageHeader } from "../ui/page-header.tsx";
import { Loading } from "../ui/states.tsx";
import { useFileDrop } from "../ui/use-file-drop.ts";
import { FileSlot } from "./file-slot.tsx";
import { Result } from "./result.tsx";
import { type Inputs, useVerification } from "./use-verification.ts";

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

  const compare = (
    <Button variant="outline" size="sm" onClick={() => change({ online: true })}>
      Compare with today's log
    </Button>
  );
  return (
    <div className="mx-auto max-w-3xl">
      <PageHeader
        title="Verify a receipt"
        description="Drop a receipt and its file anywhere on this page. They are checked in your browser, and neither is sent anywhere."
      />
      <div className="space-y-4">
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
            hint="The spreadsheet, as it was sent"
            Icon={FileSpreadsheet}
            file={inputs.file}
            dragging={dragging}
            onFile={(file) => change({ file })}
          />
        </div>
        <Field
          label="Verifier key (optional)"
          hint="If you got the log's key elsewhere, paste it here. Otherwise the key that this server publishes is used."
          error={result?.keyError}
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
        {!result && inputs.receipt && inputs.file && <Loading />}
        {result?.error && <Alert tone="error">{result.error}</Alert>}
        {result?.verification && <Result verification={result.verification} actions={compare} />}
        <p className="text-[0.8125rem] text-muted-foreground">
          Comparing with today's log tells this server one number: the log's size when the receipt was signed. This page
          comes from that same server. To verify without trusting it at all, run{" "}
          <code className="whitespace-nowrap font-mono">aletheia verify RECEIPT FILE</code> with the log's key.
        </p>
      </div>
    </div>
  );
}
