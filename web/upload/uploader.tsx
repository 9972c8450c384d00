import { useMutation, useQueryClient } from "@tanstack/react-query";
import { lazy, type ReactNode, Suspense, useRef, useState } from "react";
import type { LinkView } from "../../src/features/links/schemas.ts";
import { useSession } from "../lib/session.ts";
import { Alert } from "../ui/alert.tsx";
import { Button } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { Progress } from "../ui/progress.tsx";
import { Loading } from "../ui/states.tsx";
import { toast } from "../ui/toast.tsx";
import { useFileDrop } from "../ui/use-file-drop.ts";
import { DropZone, FileButton } from "./drop-zone.tsx";
import { previewKey, useDraft } from "./preview/draft.ts";
import { sendFile } from "./send-file.ts";

const loadPreview = (): Promise<typeof import("./preview/preview.tsx")> => import("./preview/preview.tsx");
const Preview = lazy(loadPreview);

interface UploaderProps {
  /** The upload link. Null for a private check. */
  link: LinkView | null;
  onSubmitted: (reportId: string) => Promise<void>;
}

/** The whole upload flow: choosing a file, checking its preview, and submitting it. */
export function Uploader({ link, onSubmitted }: UploaderProps): ReactNode {
  const token = link?.token;
  const queryClient = useQueryClient();
  const { draft, setDraft, forget } = useDraft(`${useSession().user?.id}:${token ?? "private"}`);
  const [progress, setProgress] = useState(0);
  const transfer = useRef<AbortController>(null);

  const upload = useMutation({
    mutationFn: async ([file, ...others]: File[]) => {
      transfer.current?.abort();
      if (!file || others.length > 0) throw new Error("Send one file. A workbook may hold several sheets.");
      transfer.current = new AbortController();
      setProgress(0);
      void loadPreview();
      return sendFile(file, { token, signal: transfer.current.signal, onProgress: setProgress });
    },
    onSuccess: (preview) => {
      const fresh = { previewId: preview.previewId, confirmations: {} };
      void queryClient.invalidateQueries({ queryKey: ["preview"], refetchType: "none" });
      queryClient.setQueryData(previewKey(token, fresh), preview);
      if (draft?.previewId === preview.previewId) {
        void queryClient.refetchQueries({ queryKey: ["preview"], type: "active", stale: true });
        return;
      }
      // Answers refer to rows by position, so they are discarded when the file changes.
      if (Object.keys(draft?.confirmations ?? {}).length > 0)
        toast("This is another file, so your answers start afresh.");
      setDraft(fresh);
    },
  });
  const onFiles = (files: File[]): void => {
    if (files.length > 0) upload.mutate(files);
  };
  const dragging = useFileDrop(onFiles);
  const fileName = upload.variables?.[0]?.name;

  return (
    <div className="min-w-0 space-y-4">
      {upload.error && upload.error.name !== "AbortError" && (
        <Alert tone="error" title={`${upload.variables?.length === 1 ? fileName : "That"} could not be used`}>
          {upload.error.message} {link && "Nothing was submitted."}
        </Alert>
      )}
      {upload.isPending && (
        <Card className="flex items-center gap-4 p-4">
          <div className="min-w-0 flex-1">
            <p role="status" className="truncate font-medium">
              {progress < 1 ? "Uploading" : "Reading"} {fileName}
            </p>
            <Progress label="Upload" value={Math.round(progress * 100)} className="mt-2" />
          </div>
          <span className="w-10 text-right text-muted-foreground tabular-nums">{Math.round(progress * 100)}%</span>
          <Button variant="outline" size="sm" onClick={() => transfer.current?.abort()}>
            Cancel
          </Button>
        </Card>
      )}
      {!draft && !upload.isPending && <DropZone dragging={dragging} period={link?.period} onFiles={onFiles} />}
      {draft && (
        <Suspense fallback={<Loading />}>
          <Preview
            key={draft.previewId}
            link={link}
            draft={draft}
            isReplacingFile={upload.isPending}
            onChange={(confirmations) => setDraft({ ...draft, confirmations })}
            onSubmitted={(id) => {
              forget();
              return onSubmitted(id);
            }}
            fileActions={
              <>
                <FileButton variant="outline" size="sm" onFiles={onFiles}>
                  Swap the file
                </FileButton>
                <Button variant="ghost" size="sm" onClick={() => setDraft(null)}>
                  Discard
                </Button>
              </>
            }
          />
        </Suspense>
      )}
    </div>
  );
}
