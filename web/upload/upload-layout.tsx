import type { ReactNode } from "react";
import type { LinkView } from "../../src/features/links/schemas.ts";
import { PageHeader } from "../ui/page-header.tsx";
import { Terms } from "./preview/terms.tsx";

interface UploadLayoutProps {
  link: LinkView | null;
  title: string;
  description: string;
  children: ReactNode;
}

export function UploadLayout({ link, title, description, children }: UploadLayoutProps): ReactNode {
  return (
    <>
      <PageHeader title={title} description={description} />
      <div className="grid items-start gap-x-8 gap-y-6 lg:grid-cols-[minmax(0,1fr)_16rem]">
        <div className="min-w-0 space-y-4">{children}</div>
        <section className="lg:sticky lg:top-18">
          <h2 className="mb-3 border-b pb-2 font-semibold">Where your data goes</h2>
          <Terms link={link} />
        </section>
      </div>
    </>
  );
}
