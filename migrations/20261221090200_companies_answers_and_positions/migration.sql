ALTER TABLE "links" DROP CONSTRAINT "links_investor_id_users_id_fkey";--> statement-breakpoint
ALTER TABLE "links" DROP CONSTRAINT "links_supplier_id_users_id_fkey";--> statement-breakpoint
ALTER TABLE "reports" DROP CONSTRAINT "reports_investor_id_users_id_fkey";--> statement-breakpoint
ALTER TABLE "reports" DROP CONSTRAINT "reports_uploader_id_users_id_fkey";--> statement-breakpoint
ALTER TABLE "chat_turns" DROP CONSTRAINT "chat_turns_user_id_users_id_fkey";--> statement-breakpoint
ALTER TABLE "gemini_usage" DROP CONSTRAINT "gemini_usage_user_id_users_id_fkey";--> statement-breakpoint
ALTER TABLE "links" ADD COLUMN "created_by" text;--> statement-breakpoint
ALTER TABLE "links" ADD COLUMN "requested_company_id" uuid;--> statement-breakpoint
ALTER TABLE "facts" ADD COLUMN "origin" text;--> statement-breakpoint
ALTER TABLE "links" ADD CONSTRAINT "links_investor_id_teams_id_fkey" FOREIGN KEY ("investor_id") REFERENCES "teams"("id");--> statement-breakpoint
ALTER TABLE "links" ADD CONSTRAINT "links_supplier_id_teams_id_fkey" FOREIGN KEY ("supplier_id") REFERENCES "teams"("id");--> statement-breakpoint
ALTER TABLE "reports" ADD CONSTRAINT "reports_investor_id_teams_id_fkey" FOREIGN KEY ("investor_id") REFERENCES "teams"("id");