import { useQuery } from "@tanstack/react-query";
import { useParams } from "@tanstack/react-router";
import { lazy, type ReactNode, useState } from "react";
import type { LinkView } from "../../src/features/links/schemas.ts";
import { api, unwrap } from "../lib/api.ts";
import { useSession } from "../lib/session.ts";
import { PageState, ProblemPage } from "../shell/problem-pages.tsx";
import { Alert } from "../ui/alert.tsx";
import { Button } from "../ui/button.tsx";
import { CopyButton } from "../ui/copy-button.tsx";
import { formatDueDate } from "../ui/format.ts";
import { UploadLayout } from "./upload-layout.tsx";
import { Uploader } from "./uploader.tsx";

const Report = lazy(() => import("../report/report.tsx"));

/** Shows the upload form while the link is open, and the report after it has been used. */
export function LinkPage(): ReactNode {
  const { token } = useParams({ from: "/upload/$token" });
  const { user } = useSession();
  const [sealedId, setSealedId] = useState<string | null>(null);
  const query = useQuery({
    queryKey: ["link", token],
    queryFn: () => unwrap(api.links[":token"].$get({ param: { token } })),
    // Do not cache the link. An old "pending" status would show the form for a link that has already been used.
    gcTime: 0,
  });
  if (!query.data) return <PageState query={query} title="This link cannot be opened" />;
  const { link, report } = query.data;

  if (report) {
    return (
      <>
        {sealedId === report.id && <Sealed link={link} reportId={report.id} />}
        <Report id={report.id} initial={report} />
      </>
    );
  }
  if (link.status !== "pending" || user?.role !== "supplier")
    return <Unavailable link={link} own={user?.role !== "supplier"} />;

  const what = `${link.supersedesId ? "corrected " : ""}${link.period ? `${link.period} ` : ""}sustainability figures`;
  const details = [link.supplierName && `For ${link.supplierName}.`, link.dueAt && `Due ${formatDueDate(link.dueAt)}.`];
  return (
    <UploadLayout
      link={link}
      title={`${link.investorName} asks for your ${what}`}
      description={`${details.filter(Boolean).join(" ")} Emissions, energy, water, waste and workforce: send what you have. Nothing is submitted until you have seen a preview and sealed it.`}
    >
      {(link.note || link.supersedesId) && (
        <Alert title={link.note && `Note from ${link.investorName}`}>
          {link.note && <p className="whitespace-pre-line">{link.note}</p>}
          {link.supersedesId && (
            <p className="text-muted-foreground">
              Send the whole table again. It will supersede{" "}
              <a className="link" href={`/reports/${link.supersedesId}`}>
                your earlier report
              </a>
              , which stays sealed.
            </p>
          )}
        </Alert>
      )}
      <Uploader
        key={token}
        link={link}
        onSubmitted={async (id) => {
          setSealedId(id);
          await query.refetch({ throwOnError: true });
          scrollTo(0, 0);
        }}
      />
    </UploadLayout>
  );
}

function Sealed({ link, reportId }: { link: LinkView; reportId: string }): ReactNode {
  const download = (
    <Button asChild size="sm">
      <a href={`/api/reports/${reportId}/receipt`} download>
        Save your receipt
      </a>
    </Button>
  );
  return (
    <Alert
      tone="success"
      title={`Sealed and submitted to ${link.investorName}`}
      actions={download}
      className="mb-6 print:hidden"
    >
      Keep the receipt with your file. Together they prove what you submitted, without this server.
    </Alert>
  );
}

/** `own` is true when the investor who made the link is looking at it. */
function Unavailable({ link, own }: { link: LinkView; own: boolean }): ReactNode {
  if (link.status === "revoked") {
    return (
      <ProblemPage title="This link was withdrawn">
        {own
          ? "You revoked it, so it takes no upload."
          : `If you still have figures to send, ask ${link.investorName} for a new one.`}
      </ProblemPage>
    );
  }
  if (link.status === "expired") {
    return (
      <ProblemPage title="This link is past its due date">
        It was due {link.dueAt && formatDueDate(link.dueAt)}.{" "}
        {own ? "Extend it from your dashboard" : `Ask ${link.investorName} to extend it`}, and it will work again.
      </ProblemPage>
    );
  }
  return (
    <ProblemPage
      title={`Waiting for ${link.supplierName ?? "the supplier"}`}
      action={<CopyButton value={link.uploadUrl} label="Copy the link" variant="default" size="default" />}
    >
      A supplier who opens this link gets the upload form. Their report will appear here once they seal it.
    </ProblemPage>
  );
}
