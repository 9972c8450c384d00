CREATE TABLE "companies" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid(),
	"team_id" text NOT NULL,
	"name" text NOT NULL,
	"name_from" text NOT NULL,
	"sort_name" text GENERATED ALWAYS AS (lower(regexp_replace(normalize(regexp_replace(regexp_replace(name, '([0-9]+)', '000000000\1', 'g'), '0*([0-9]{10,})', '\1', 'g'), NFKD), '[\u0300-\u036f]', '', 'g') collate pg_c_utf8)) STORED NOT NULL,
	"search_text" text GENERATED ALWAYS AS (lower(regexp_replace(normalize(name || ' ' || coalesce(reference, ''), NFKD), '[\u0300-\u036f]', '', 'g') collate pg_c_utf8)) STORED NOT NULL,
	"contacts" text[] DEFAULT '{}'::text[] NOT NULL,
	"country" text,
	"sector" text,
	"reference" text,
	"tags" text[] DEFAULT '{}'::text[] NOT NULL,
	"archived_at" timestamp(3) with time zone,
	"merged_into_id" uuid,
	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "company_keys" (
	"team_id" text,
	"kind" text,
	"key" text,
	"company_id" uuid NOT NULL,
	CONSTRAINT "company_keys_pkey" PRIMARY KEY("team_id","kind","key")
);
--> statement-breakpoint
CREATE TABLE "dismissed_clues" (
	"company_id" uuid,
	"clue" text,
	CONSTRAINT "dismissed_clues_pkey" PRIMARY KEY("company_id","clue")
);
--> statement-breakpoint
CREATE TABLE "link_companies" (
	"link_id" uuid PRIMARY KEY,
	"company_id" uuid NOT NULL
);
--> statement-breakpoint
CREATE TABLE "company_figures" (
	"team_id" text NOT NULL,
	"company_id" uuid,
	"period" text,
	"metric" text,
	"report_id" uuid NOT NULL,
	"value" double precision NOT NULL,
	"previous" double precision,
	"severity" text,
	"origin" text NOT NULL,
	"unit" text,
	"months" integer,
	"left_out" text,
	CONSTRAINT "company_figures_pkey" PRIMARY KEY("company_id","period","metric")
);
--> statement-breakpoint
CREATE TABLE "company_years" (
	"team_id" text NOT NULL,
	"company_id" uuid,
	"period" text,
	"report_id" uuid NOT NULL,
	"older_reports" integer NOT NULL,
	"esg_score" integer NOT NULL,
	"score_version" text,
	"errors" integer NOT NULL,
	"warnings" integer NOT NULL,
	"standards" text[] NOT NULL,
	"may_be_plan" boolean NOT NULL,
	CONSTRAINT "company_years_pkey" PRIMARY KEY("company_id","period")
);
--> statement-breakpoint
CREATE TABLE "counting_versions" (
	"team_id" text PRIMARY KEY,
	"version" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "exclusions" (
	"team_id" text NOT NULL,
	"report_id" uuid NOT NULL,
	"metric" text,
	"period" text,
	"reason" text NOT NULL,
	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "exclusions_report_id_period_metric_unique" UNIQUE NULLS NOT DISTINCT("report_id","period","metric")
);
--> statement-breakpoint
CREATE TABLE "filer_addresses" (
	"report_id" uuid PRIMARY KEY,
	"user_id" text NOT NULL,
	"address" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "filings" (
	"report_id" uuid PRIMARY KEY,
	"link_id" uuid NOT NULL UNIQUE,
	"team_id" text NOT NULL,
	"filer_team_id" text,
	"original_id" uuid NOT NULL,
	"original_sealed_at" timestamp(3) with time zone NOT NULL,
	"reader_version" text,
	"score_version" text
);
--> statement-breakpoint
CREATE TABLE "drafts" (
	"link_id" uuid,
	"team_id" text,
	"handed_to" text,
	"version" integer NOT NULL,
	"file_key" text,
	"file_name" text,
	"file_hash" text,
	"file_size" integer,
	"confirmations" json NOT NULL,
	"saved_by" text NOT NULL,
	"saved_at" timestamp(3) with time zone NOT NULL,
	CONSTRAINT "drafts_pkey" PRIMARY KEY("link_id","team_id")
);
--> statement-breakpoint
CREATE TABLE "rereadings" (
	"report_id" uuid,
	"reader_version" text,
	"result" json NOT NULL,
	CONSTRAINT "rereadings_pkey" PRIMARY KEY("report_id","reader_version")
);
--> statement-breakpoint
CREATE TABLE "cached_totals" (
	"team_id" text,
	"key" text,
	"version" text NOT NULL,
	"answer" json NOT NULL,
	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "cached_totals_pkey" PRIMARY KEY("team_id","key")
);
--> statement-breakpoint
CREATE TABLE "positions" (
	"team_id" text NOT NULL,
	"company_id" uuid,
	"period" text,
	"kind" text,
	"amount" double precision NOT NULL,
	"currency" text NOT NULL,
	"company_value" double precision,
	"revenue" double precision,
	"ownership" double precision,
	"quarter_values" jsonb,
	"evic" double precision,
	CONSTRAINT "positions_pkey" PRIMARY KEY("company_id","period","kind"),
	CONSTRAINT "positions_amount_not_negative" CHECK (amount >= 0)
);
--> statement-breakpoint
CREATE TABLE "reporting_settings" (
	"team_id" text PRIMARY KEY,
	"currency" text,
	"scope2_method" text DEFAULT 'location' NOT NULL
);
--> statement-breakpoint
CREATE TABLE "reporting_years" (
	"team_id" text,
	"period" text,
	"currency" text,
	"rates" jsonb DEFAULT '{}' NOT NULL,
	"total_investments" jsonb,
	CONSTRAINT "reporting_years_pkey" PRIMARY KEY("team_id","period","currency")
);
--> statement-breakpoint
CREATE TABLE "presets" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid(),
	"team_id" text NOT NULL,
	"name" text NOT NULL,
	"metrics" text[] NOT NULL,
	"created_at" timestamp(3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "temporary_files" (
	"key" text PRIMARY KEY,
	"kind" text NOT NULL,
	"team_id" text NOT NULL,
	"sha256" text,
	"size" integer NOT NULL,
	"expires_at" timestamp(3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "mail_usage" (
	"id" text PRIMARY KEY,
	"day" date NOT NULL,
	"daily" integer,
	"monthly" integer
);
--> statement-breakpoint
CREATE TABLE "service_states" (
	"service" text PRIMARY KEY,
	"problem" text,
	"since" timestamp(3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "links" DROP CONSTRAINT "links_investor_id_users_id_fkey";--> statement-breakpoint
ALTER TABLE "links" DROP CONSTRAINT "links_supplier_id_users_id_fkey";--> statement-breakpoint
ALTER TABLE "reports" DROP CONSTRAINT "reports_investor_id_users_id_fkey";--> statement-breakpoint
ALTER TABLE "reports" DROP CONSTRAINT "reports_uploader_id_users_id_fkey";--> statement-breakpoint
ALTER TABLE "chat_turns" DROP CONSTRAINT "chat_turns_user_id_users_id_fkey";--> statement-breakpoint
ALTER TABLE "gemini_usage" DROP CONSTRAINT "gemini_usage_user_id_users_id_fkey";--> statement-breakpoint
ALTER TABLE "links" ADD COLUMN "created_by" text;--> statement-breakpoint
ALTER TABLE "links" ADD COLUMN "requested_company_id" uuid;--> statement-breakpoint
ALTER TABLE "links" ADD COLUMN "metrics" text[];--> statement-breakpoint
ALTER TABLE "links" ADD COLUMN "message" text;--> statement-breakpoint
ALTER TABLE "links" ADD COLUMN "accept_late" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "links" ADD COLUMN "opened_at" timestamp(3) with time zone;--> statement-breakpoint
ALTER TABLE "links" ADD COLUMN "started_at" timestamp(3) with time zone;--> statement-breakpoint
ALTER TABLE "links" ADD COLUMN "draft_answered" integer;--> statement-breakpoint
ALTER TABLE "links" ADD COLUMN "draft_unavailable" integer;--> statement-breakpoint
ALTER TABLE "links" ADD COLUMN "handed_over_from" text;--> statement-breakpoint
ALTER TABLE "links" ADD COLUMN "handed_over_at" timestamp(3) with time zone;--> statement-breakpoint
ALTER TABLE "links" ADD COLUMN "handed_over_by" text;--> statement-breakpoint
ALTER TABLE "links" ADD COLUMN "hand_over_note" text;--> statement-breakpoint
ALTER TABLE "facts" ADD COLUMN "origin" text;--> statement-breakpoint
CREATE INDEX "companies_team_id_sort_name_id_index" ON "companies" ("team_id","sort_name","id");--> statement-breakpoint
CREATE INDEX "companies_merged_into_id_index" ON "companies" ("merged_into_id") WHERE merged_into_id is not null;--> statement-breakpoint
CREATE INDEX "companies_by_contact" ON "companies" USING gin ("contacts") WITH (fastupdate=false);--> statement-breakpoint
CREATE UNIQUE INDEX "companies_one_reference" ON "companies" ("team_id",lower(reference)) WHERE reference is not null;--> statement-breakpoint
CREATE INDEX "company_keys_company_id_index" ON "company_keys" ("company_id");--> statement-breakpoint
CREATE INDEX "link_companies_company_id_index" ON "link_companies" ("company_id");--> statement-breakpoint
CREATE INDEX "company_figures_by_metric" ON "company_figures" ("team_id","period","metric","value","company_id","unit","left_out");--> statement-breakpoint
CREATE INDEX "company_years_team_id_period_esg_score_index" ON "company_years" ("team_id","period","esg_score");--> statement-breakpoint
CREATE INDEX "exclusions_team_id_index" ON "exclusions" ("team_id");--> statement-breakpoint
CREATE INDEX "filer_addresses_user_id_index" ON "filer_addresses" ("user_id");--> statement-breakpoint
CREATE INDEX "filings_team_id_filer_team_id_index" ON "filings" ("team_id","filer_team_id");--> statement-breakpoint
CREATE INDEX "filings_original_id_index" ON "filings" ("original_id");--> statement-breakpoint
CREATE INDEX "drafts_team_id_index" ON "drafts" ("team_id");--> statement-breakpoint
CREATE INDEX "drafts_file_hash_index" ON "drafts" ("file_hash");--> statement-breakpoint
CREATE INDEX "drafts_file_key_index" ON "drafts" ("file_key");--> statement-breakpoint
CREATE INDEX "links_by_name" ON "links" ("investor_id",lower(regexp_replace(normalize(coalesce(supplier_name, submitter_name, supplier_email, '~'), NFKD), '[\u0300-\u036f]', '', 'g') collate pg_c_utf8),"id");--> statement-breakpoint
CREATE INDEX "links_handed_over" ON "links" ("handed_over_from") WHERE used_at is null and handed_over_from is not null;--> statement-breakpoint
CREATE INDEX "positions_team_id_period_index" ON "positions" ("team_id","period");--> statement-breakpoint
CREATE UNIQUE INDEX "presets_team_id_name_index" ON "presets" ("team_id","name");--> statement-breakpoint
CREATE INDEX "temporary_files_team_id_index" ON "temporary_files" ("team_id");--> statement-breakpoint
CREATE INDEX "temporary_files_sha256_index" ON "temporary_files" ("sha256");--> statement-breakpoint
CREATE INDEX "temporary_files_expires_at_index" ON "temporary_files" ("expires_at");--> statement-breakpoint
ALTER TABLE "companies" ADD CONSTRAINT "companies_team_id_teams_id_fkey" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE CASCADE;--> statement-breakpoint
ALTER TABLE "companies" ADD CONSTRAINT "companies_merged_into_id_companies_id_fkey" FOREIGN KEY ("merged_into_id") REFERENCES "companies"("id");--> statement-breakpoint
ALTER TABLE "company_keys" ADD CONSTRAINT "company_keys_company_id_companies_id_fkey" FOREIGN KEY ("company_id") REFERENCES "companies"("id") ON DELETE CASCADE;--> statement-breakpoint
ALTER TABLE "dismissed_clues" ADD CONSTRAINT "dismissed_clues_company_id_companies_id_fkey" FOREIGN KEY ("company_id") REFERENCES "companies"("id") ON DELETE CASCADE;--> statement-breakpoint
ALTER TABLE "link_companies" ADD CONSTRAINT "link_companies_link_id_links_id_fkey" FOREIGN KEY ("link_id") REFERENCES "links"("id") ON DELETE CASCADE;--> statement-breakpoint
ALTER TABLE "link_companies" ADD CONSTRAINT "link_companies_company_id_companies_id_fkey" FOREIGN KEY ("company_id") REFERENCES "companies"("id") ON DELETE CASCADE;--> statement-breakpoint
ALTER TABLE "counting_versions" ADD CONSTRAINT "counting_versions_team_id_teams_id_fkey" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE CASCADE;--> statement-breakpoint
ALTER TABLE "exclusions" ADD CONSTRAINT "exclusions_report_id_reports_id_fkey" FOREIGN KEY ("report_id") REFERENCES "reports"("id");--> statement-breakpoint
ALTER TABLE "filer_addresses" ADD CONSTRAINT "filer_addresses_report_id_reports_id_fkey" FOREIGN KEY ("report_id") REFERENCES "reports"("id");--> statement-breakpoint
ALTER TABLE "filer_addresses" ADD CONSTRAINT "filer_addresses_user_id_users_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE;--> statement-breakpoint
ALTER TABLE "filings" ADD CONSTRAINT "filings_report_id_reports_id_fkey" FOREIGN KEY ("report_id") REFERENCES "reports"("id");--> statement-breakpoint
ALTER TABLE "drafts" ADD CONSTRAINT "drafts_link_id_links_id_fkey" FOREIGN KEY ("link_id") REFERENCES "links"("id") ON DELETE CASCADE;--> statement-breakpoint
ALTER TABLE "drafts" ADD CONSTRAINT "drafts_team_id_teams_id_fkey" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE CASCADE;--> statement-breakpoint
ALTER TABLE "rereadings" ADD CONSTRAINT "rereadings_report_id_reports_id_fkey" FOREIGN KEY ("report_id") REFERENCES "reports"("id");--> statement-breakpoint
ALTER TABLE "links" ADD CONSTRAINT "links_investor_id_teams_id_fkey" FOREIGN KEY ("investor_id") REFERENCES "teams"("id");--> statement-breakpoint
ALTER TABLE "links" ADD CONSTRAINT "links_supplier_id_teams_id_fkey" FOREIGN KEY ("supplier_id") REFERENCES "teams"("id");--> statement-breakpoint
ALTER TABLE "cached_totals" ADD CONSTRAINT "cached_totals_team_id_teams_id_fkey" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE CASCADE;--> statement-breakpoint
ALTER TABLE "positions" ADD CONSTRAINT "positions_team_id_teams_id_fkey" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE CASCADE;--> statement-breakpoint
ALTER TABLE "positions" ADD CONSTRAINT "positions_company_id_companies_id_fkey" FOREIGN KEY ("company_id") REFERENCES "companies"("id") ON DELETE CASCADE;--> statement-breakpoint
ALTER TABLE "reporting_settings" ADD CONSTRAINT "reporting_settings_team_id_teams_id_fkey" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE CASCADE;--> statement-breakpoint
ALTER TABLE "reporting_years" ADD CONSTRAINT "reporting_years_team_id_teams_id_fkey" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE CASCADE;--> statement-breakpoint
ALTER TABLE "presets" ADD CONSTRAINT "presets_team_id_teams_id_fkey" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE CASCADE;--> statement-breakpoint
ALTER TABLE "reports" ADD CONSTRAINT "reports_investor_id_teams_id_fkey" FOREIGN KEY ("investor_id") REFERENCES "teams"("id");