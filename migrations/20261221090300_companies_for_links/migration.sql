-- Which company a link belongs to, and which figure counts, are decided here and nowhere else. Triggers apply the rules,
-- so that they also hold for what the release before this one writes while a deploy is under way.
--
-- Whatever changes a team's companies or counted figures first locks the team's row, so that it runs alone.
-- A function keeps its plans. One that was made while a table was nearly empty would scan that table for every row of a
-- long list, so `enable_seqscan = off` and `OFFSET 0` make Postgres use the indexes whatever its statistics say.

-- A name as words in lower case, without accents or punctuation: "Müller & Söhne A.G." gives "muller sohne ag".
CREATE FUNCTION name_words(name text) RETURNS text LANGUAGE plpgsql IMMUTABLE STRICT AS $$
DECLARE
  words text COLLATE pg_c_utf8 := normalize(regexp_replace(normalize(name, NFKD), '[\u0300-\u036f]', '', 'g'), NFC);
BEGIN
  words := replace(replace(replace(translate(lower(words), 'øłđðı', 'olddi'), 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe');
  words := regexp_replace(words, '[.''’/\u00ad\u200b-\u200f\ufeff]', '', 'g');
  RETURN btrim(regexp_replace(words, '[[:punct:][:space:]]+', ' ', 'g'));
END
$$;
--> statement-breakpoint
-- The name with its legal form. A name of nothing but punctuation stands for itself.
CREATE FUNCTION company_spelling(name text) RETURNS text LANGUAGE sql IMMUTABLE STRICT
RETURN coalesce(nullif(replace(name_words(name), ' ', ''), ''), name);
--> statement-breakpoint
-- The name without its legal form. Words such as "Group" and "Holding" stay, because they often mark another company.
CREATE FUNCTION company_key(name text) RETURNS text LANGUAGE plpgsql IMMUTABLE STRICT AS $$
DECLARE
  after_name constant text := concat_ws('|',
    'ltd|limited|(public|private) limited( company)?|limited liability company|plc|llc|llp|lp|inc|incorporated',
    'corp|corporation|co|company|pty|pte|pvt|sdn bhd|bhd|berhad',
    'g?gmbh|ges ?mbh|mbh|ag|kg|kgaa|ohg|gbr|ug|haftungsbeschrankt|ek|eg|ev|se|aktiengesellschaft',
    'gesellschaft mit beschrankter haftung',
    's ?a|s ?a ?s|sasu|s ?a ?r ?l|eurl|snc|sca|scop|cie|et cie|societe anonyme',
    's ?l|s ?l ?u|s ?a ?u|(sab?|sapi|s de rl) de cv|s de rl|sociedad (anonima|limitada)|y cia|cia',
    's ?p ?a|s ?r ?l|srls|societa per azioni|lda|ltda|limitada|eireli|unipessoal',
    'b ?v|n ?v|vof|bvba|cv|ab|publ|aktiebolag|hb|kb|as|asa|aps|oy|oyj',
    'sp ?z ?o ?o|sp ?[jk]|spolka (akcyjna|jawna|komandytowa|z ograniczona odpowiedzialnoscia)',
    'a s|sti|(anonim|limited) sirketi|tbk|persero|jsc|joint stock company|tnhh|kk|gk');
  before_name constant text := concat_ws('|',
    'pt|cv|ab|aktiebolaget|oy|nv|sa|sas|sarl',
    '(cong ty|cty)( (co phan|cp|tnhh|trach nhiem huu han))?( (mtv|mot thanh vien))?|ctcp');
  -- Chinese, Japanese and Korean put no space between the name and the form.
  joined constant text := '股份有限公司|有限责任公司|有限責任公司|有限公司|株式会社|株式會社|有限会社|合同会社|주식회사|유한책임회사|유한회사';
  words text := name_words(regexp_replace(normalize(name, NFKC), '\((株|有|同|주|유)\)', ' ', 'g'));
BEGIN
  words := btrim(regexp_replace(words, format('^(%s)|(%s)$', joined, joined), '', 'g'));
  words := regexp_replace(words, ' (and|und)(?= )', '', 'g');
  words := regexp_replace(words, format('( (%s))+$', after_name), '');
  words := regexp_replace(words, format('^(%s) ', before_name), '');
  RETURN coalesce(nullif(replace(words, ' ', ''), ''), company_spelling(name));
END
$$;
--> statement-breakpoint
CREATE FUNCTION company_by_key(team text, wanted_kind text, wanted_key text) RETURNS uuid LANGUAGE plpgsql STABLE STRICT AS $$
BEGIN
  RETURN (SELECT company_id FROM company_keys WHERE team_id = team AND kind = wanted_kind AND key = wanted_key);
END
$$;
--> statement-breakpoint
-- The company that a reference, a name or an address means, or null. A name decides without the address, because one
-- accountant's address can stand for several companies.
CREATE FUNCTION find_company(team text, given_name text, address text, given_reference text) RETURNS uuid LANGUAGE plpgsql STABLE
SET enable_seqscan = off SET jit = off AS $$
DECLARE
  company uuid;
BEGIN
  IF given_reference IS NOT NULL THEN
    SELECT coalesce(merged_into_id, id) INTO company FROM companies
    WHERE team_id = team AND lower(reference) = lower(given_reference) AND reference IS NOT NULL;
    IF FOUND THEN RETURN company; END IF;
  END IF;
  IF given_name IS NOT NULL THEN
    company := company_by_key(team, 'spelling', company_spelling(given_name));
    IF company IS NOT NULL THEN RETURN company; END IF;
    -- "Acme GmbH" and "Acme Ltd" with two references are two companies.
    company := company_by_key(team, 'name', company_key(given_name));
    RETURN (SELECT id FROM companies WHERE id = company AND (given_reference IS NULL OR reference IS NULL));
  END IF;
  IF address IS NULL THEN RETURN NULL; END IF;
  RETURN coalesce(
    company_by_key(team, 'address', address),
    (SELECT (array_agg(id))[1] FROM (SELECT id, team_id FROM companies WHERE contacts @> ARRAY[address] OFFSET 0) c
     WHERE team_id = team HAVING count(*) = 1));
END
$$;
--> statement-breakpoint
-- The same, but it adds the company if there is none.
CREATE FUNCTION match_company(team text, given_name text, address text, given_reference text) RETURNS uuid LANGUAGE plpgsql
SET enable_seqscan = off SET jit = off AS $$
DECLARE
  company uuid := find_company(team, given_name, address, given_reference);
BEGIN
  IF given_reference IS NOT NULL THEN
    UPDATE companies SET reference = given_reference WHERE id = company AND reference IS NULL;
  END IF;
  IF company IS NOT NULL OR coalesce(given_name, address) IS NULL THEN RETURN company; END IF;
  INSERT INTO companies (team_id, name, name_from, reference)
  VALUES (team, coalesce(given_name, address), CASE WHEN given_name IS NULL THEN 'address' ELSE 'request' END, given_reference)
  RETURNING id INTO company;
  IF given_name IS NULL THEN
    INSERT INTO company_keys (team_id, kind, key, company_id) VALUES (team, 'address', address, company);
  END IF;
  RETURN company;
END
$$;
--> statement-breakpoint
-- The company that was made from a supplier's team, or else the only one that this team has filed for.
CREATE FUNCTION company_of_filer(team text, filer text) RETURNS uuid LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN coalesce(
    company_by_key(team, 'filer', filer),
    (SELECT (array_agg(company_id))[1] FROM filings f
     CROSS JOIN LATERAL (SELECT company_id FROM link_companies WHERE link_id = f.link_id OFFSET 0) placed
     WHERE f.team_id = team AND f.filer_team_id = filer HAVING count(DISTINCT company_id) = 1));
END
$$;
--> statement-breakpoint
-- Earlier names keep their keys, so they still match. A name that a filer chose gets none: anyone can choose any name.
CREATE FUNCTION remember_company_name() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO company_keys (team_id, kind, key, company_id)
  VALUES (NEW.team_id, 'spelling', company_spelling(NEW.name), NEW.id), (NEW.team_id, 'name', company_key(NEW.name), NEW.id)
  ON CONFLICT (team_id, kind, key) DO UPDATE SET company_id = excluded.company_id WHERE excluded.kind = 'spelling';
  RETURN NULL;
END
$$;
--> statement-breakpoint
CREATE TRIGGER companies_remember_names AFTER INSERT OR UPDATE OF name ON companies
FOR EACH ROW WHEN (NEW.name_from IN ('team', 'request')) EXECUTE FUNCTION remember_company_name();
--> statement-breakpoint
-- The version is the id of the transaction, so a transaction that changes many companies writes it only once.
CREATE FUNCTION note_change(team text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO counting_versions (team_id, version) VALUES (team, pg_current_xact_id()::text::bigint)
  ON CONFLICT (team_id) DO UPDATE SET version = excluded.version WHERE counting_versions.version <> excluded.version;
END
$$;
--> statement-breakpoint
CREATE FUNCTION note_changed_row() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM note_change(NEW.team_id);
  RETURN NULL;
END
$$;
--> statement-breakpoint
CREATE TRIGGER companies_note_changes AFTER UPDATE OF name, country, sector, reference, tags, archived_at, merged_into_id ON companies
FOR EACH ROW EXECUTE FUNCTION note_changed_row();
--> statement-breakpoint
CREATE TRIGGER new_details_are_noted AFTER INSERT ON companies
FOR EACH ROW WHEN (NEW.name_from = 'team') EXECUTE FUNCTION note_changed_row();
--> statement-breakpoint
CREATE FUNCTION place_link(link links) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  company uuid;
  filer_name text;
BEGIN
  SELECT company_id INTO company FROM link_companies WHERE link_id = link.id;
  IF company IS NULL AND link.supersedes_id IS NOT NULL THEN
    SELECT company_id INTO company FROM link_companies WHERE link_id = (SELECT link_id FROM reports WHERE id = link.supersedes_id);
  END IF;
  IF company IS NULL AND link.requested_company_id IS NOT NULL THEN
    SELECT coalesce(merged_into_id, id) INTO STRICT company FROM companies
    WHERE id = link.requested_company_id AND team_id = link.investor_id;
  END IF;
  company := coalesce(company, match_company(link.investor_id, link.supplier_name,
    CASE WHEN link.handed_over_at IS NULL THEN link.supplier_email END, NULL));

  IF link.supplier_id IS NOT NULL THEN
    filer_name := coalesce(link.submitter_name, (SELECT name FROM teams WHERE id = link.supplier_id));
    company := coalesce(company, company_of_filer(link.investor_id, link.supplier_id));
    IF company IS NULL THEN
      INSERT INTO companies (team_id, name, name_from) VALUES (link.investor_id, filer_name, 'filer') RETURNING id INTO company;
      INSERT INTO company_keys (team_id, kind, key, company_id) VALUES (link.investor_id, 'filer', link.supplier_id, company);
    END IF;
    UPDATE companies SET name = filer_name, name_from = 'filer' WHERE id = company AND name_from = 'address';
  END IF;
  IF company IS NULL THEN RETURN; END IF;

  INSERT INTO link_companies (link_id, company_id) VALUES (link.id, company) ON CONFLICT DO NOTHING;
  -- A company that is asked again, or that answers, is in use.
  UPDATE companies SET archived_at = NULL WHERE id = company AND archived_at IS NOT NULL;
END
$$;
--> statement-breakpoint
-- Makes a link's address the first contact of its company.
CREATE FUNCTION add_contact(link links) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  UPDATE companies SET contacts = (link.supplier_email || array_remove(contacts, link.supplier_email))[:20]
  WHERE id = (SELECT company_id FROM link_companies WHERE link_id = link.id)
    AND link.supplier_email IS NOT NULL AND contacts[1] IS DISTINCT FROM link.supplier_email;
END
$$;
--> statement-breakpoint
-- Undoes what a wrong address did: it stops being a contact, and if it alone chose the company, the right one chooses anew.
-- A company that was made from it goes, unless the team has added anything.
CREATE FUNCTION correct_address(link links, wrong text) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  company uuid := (SELECT company_id FROM link_companies WHERE link_id = link.id);
BEGIN
  IF num_nonnulls(link.supplier_name, link.requested_company_id, link.supersedes_id) = 0
    AND company = find_company(link.investor_id, NULL, wrong, NULL) THEN
    DELETE FROM link_companies WHERE link_id = link.id;
    DELETE FROM companies WHERE id = company AND name_from = 'address' AND num_nonnulls(country, sector, reference) = 0 AND tags = '{}'
      AND NOT EXISTS (SELECT FROM link_companies WHERE company_id = company)
      AND NOT EXISTS (SELECT FROM positions WHERE company_id = company);
  END IF;
  UPDATE companies SET contacts = array_remove(contacts, wrong)
  WHERE id = company AND NOT EXISTS (
    SELECT FROM link_companies JOIN links ON links.id = link_id WHERE company_id = company AND supplier_email = wrong);
END
$$;
--> statement-breakpoint
CREATE FUNCTION follow_link() RETURNS trigger LANGUAGE plpgsql
SET enable_seqscan = off SET jit = off AS $$
BEGIN
  PERFORM FROM teams WHERE id = NEW.investor_id FOR NO KEY UPDATE;
  IF NEW.handed_over_at IS NOT NULL AND NEW.handed_over_at IS DISTINCT FROM OLD.handed_over_at THEN
    -- The supplier chose this address, so it neither picks the company nor comes before the investor's contacts.
    UPDATE companies SET contacts = (contacts || NEW.supplier_email)[:20]
    WHERE id = (SELECT company_id FROM link_companies WHERE link_id = NEW.id) AND NEW.supplier_email <> ALL (contacts);
  ELSIF NEW.supplier_email IS DISTINCT FROM OLD.supplier_email THEN
    IF OLD.supplier_email IS NOT NULL THEN PERFORM correct_address(NEW, OLD.supplier_email); END IF;
    PERFORM place_link(NEW);
    PERFORM add_contact(NEW);
  ELSE
    PERFORM place_link(NEW);
  END IF;
  RETURN NULL;
END
$$;
--> statement-breakpoint
CREATE TRIGGER links_get_companies AFTER INSERT OR UPDATE OF used_at, supplier_email ON links FOR EACH ROW EXECUTE FUNCTION follow_link();
--> statement-breakpoint
CREATE FUNCTION file_report(report reports) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  original filings;
BEGIN
  SELECT * INTO original FROM filings WHERE report_id = report.supersedes_id;
  -- The versions are read from the text, because the JSON operators refuse a document in which a cell holds a NUL.
  INSERT INTO filings (report_id, link_id, team_id, filer_team_id, original_id, original_sealed_at, reader_version, score_version)
  VALUES (report.id, report.link_id, report.investor_id, (SELECT supplier_id FROM links WHERE id = report.link_id),
    coalesce(original.original_id, report.id), coalesce(original.original_sealed_at, report.uploaded_at),
    substring(report.analysis::text FROM '"readerVersion":"([0-9]+)'),
    substring(report.analysis::text FROM '"score":[{]"version":"([0-9]+)'));
  INSERT INTO filer_addresses (report_id, user_id, address)
  SELECT report.id, id, lower(email) FROM users WHERE id = report.uploader_id AND email_verified;
END
$$;
--> statement-breakpoint
-- A company's sealed reports. `standing` is 1 for the foremost: the one with the latest reporting year, and of those the
-- one sealed last. A correction has its original's time. The reporting year is the year that was asked for, if the
-- report has a figure for it, and else its latest year.
CREATE FUNCTION reports_of_company(company uuid) RETURNS TABLE (
  report_id uuid, filer_team_id text, original_sealed_at timestamptz, last_year text, reporting_year text,
  is_superseded boolean, is_excluded boolean, standing bigint
) LANGUAGE sql STABLE AS $$
  SELECT *, row_number() OVER (ORDER BY reporting_year DESC NULLS LAST, original_sealed_at DESC, is_superseded, report_id)
  FROM (
    SELECT f.report_id, f.filer_team_id, f.original_sealed_at, f.last_year,
      (SELECT coalesce(max(period) FILTER (WHERE period = f.asked), max(period)) FROM facts
       WHERE report_id = f.report_id AND period <= f.last_year) AS reporting_year,
      EXISTS (SELECT FROM reports WHERE supersedes_id = f.report_id OFFSET 0) AS is_superseded,
      EXISTS (SELECT FROM exclusions WHERE report_id = f.report_id AND metric IS NULL OFFSET 0) AS is_excluded
    FROM link_companies placed
    CROSS JOIN LATERAL (
      SELECT *, to_char(original_sealed_at AT TIME ZONE 'UTC', 'YYYY') AS last_year,
        (SELECT period FROM links WHERE id = placed.link_id) AS asked
      FROM filings WHERE link_id = placed.link_id OFFSET 0
    ) f
    WHERE placed.company_id = company OFFSET 0
  ) filed
$$;
--> statement-breakpoint
-- The figures of a company's current reports. A year later than the sealing is a plan, and is not among them. For a
-- metric and year, the figure with the lowest `precedence` that is not excluded is the one that counts. A figure with no
-- unit, or for a part of the year, comes after every complete one.
CREATE FUNCTION facts_of_company(company uuid) RETURNS TABLE (
  report_id uuid, period text, metric text, value double precision, unit text, rounding double precision, months integer,
  severity text, origin text, left_out text, is_excluded boolean, precedence bigint,
  filer_team_id text, original_sealed_at timestamptz, last_year text, reporting_year text
) LANGUAGE sql STABLE AS $$
  SELECT r.report_id, f.period, f.metric, f.value, f.unit, f.rounding, f.months, f.severity, coalesce(f.origin, 'read'), f.left_out,
    r.is_excluded OR EXISTS (SELECT FROM exclusions e WHERE (e.report_id, e.period, e.metric) = (r.report_id, f.period, f.metric) OFFSET 0),
    r.standing + CASE WHEN f.left_out IS NULL THEN 0 ELSE 1000000000 END,
    r.filer_team_id, r.original_sealed_at, r.last_year, r.reporting_year
  FROM reports_of_company(company) r
  CROSS JOIN LATERAL (
    SELECT *, CASE WHEN unit IS NULL THEN 'noUnit' WHEN months IS NOT NULL THEN 'partYear' END AS left_out
    FROM facts WHERE report_id = r.report_id AND period <= r.last_year OFFSET 0
  ) f
  WHERE NOT r.is_superseded
$$;
--> statement-breakpoint
CREATE FUNCTION recount_company(company uuid) RETURNS void LANGUAGE plpgsql
SET enable_seqscan = off SET jit = off AS $$
DECLARE
  team text := (SELECT team_id FROM companies WHERE id = company);
BEGIN
  PERFORM FROM teams WHERE id = team FOR NO KEY UPDATE;
  DELETE FROM company_figures WHERE company_id = company;
  DELETE FROM company_years WHERE company_id = company;
  WITH stated AS (
    SELECT * FROM facts_of_company(company) WHERE NOT is_excluded
  ), best AS (
    SELECT DISTINCT ON (metric, period) * FROM stated ORDER BY metric, period, precedence
  ), figures AS (
    INSERT INTO company_figures (team_id, company_id, period, metric, report_id, value, unit, months, severity, origin, left_out, previous)
    SELECT team, company, period, metric, report_id, value, unit, months, severity, origin, left_out,
      CASE WHEN left_out IS NULL AND lag(left_out) OVER years IS NULL AND lag(unit) OVER years = unit
        AND lag(period) OVER years = (period::int - 1)::text THEN lag(value) OVER years END
    FROM best WINDOW years AS (PARTITION BY metric ORDER BY period)
  )
  INSERT INTO company_years (team_id, company_id, period, report_id, older_reports, esg_score, score_version, errors, warnings,
    standards, may_be_plan)
  SELECT team, company, y.period, y.report_id,
    (SELECT count(DISTINCT report_id) FROM stated WHERE period = y.period) - (SELECT count(DISTINCT report_id) FROM best WHERE period = y.period),
    (r.digest ->> 'esgScore')::numeric, (SELECT score_version FROM filings WHERE report_id = y.report_id),
    (r.digest #>> '{findings,error}')::int, (r.digest #>> '{findings,warning}')::int,
    ARRAY(SELECT json_array_elements_text(r.digest -> 'coveredStandards')),
    y.period > y.reporting_year AND EXISTS (SELECT FROM facts WHERE report_id = y.report_id AND period > y.last_year OFFSET 0)
  FROM (SELECT DISTINCT ON (period) * FROM best ORDER BY period, precedence) y
  CROSS JOIN LATERAL (SELECT digest FROM reports WHERE id = y.report_id OFFSET 0) r;
  PERFORM note_change(team);
END
$$;
--> statement-breakpoint
CREATE VIEW counted_figures AS
SELECT team_id, company_id, period, metric, report_id, value, unit, previous, severity, origin FROM company_figures WHERE left_out IS NULL;
--> statement-breakpoint
CREATE FUNCTION follow_report() RETURNS trigger LANGUAGE plpgsql
SET enable_seqscan = off SET jit = off AS $$
BEGIN
  PERFORM file_report(NEW);
  -- A report's facts are inserted next, and cause a recount. But a correction takes figures away even if it has none.
  IF NEW.supersedes_id IS NOT NULL THEN
    PERFORM recount_company(company_id) FROM link_companies WHERE link_id = NEW.link_id;
  END IF;
  PERFORM note_change(NEW.investor_id);
  RETURN NULL;
END
$$;
--> statement-breakpoint
CREATE TRIGGER reports_are_filed AFTER INSERT ON reports FOR EACH ROW WHEN (NEW.link_id IS NOT NULL) EXECUTE FUNCTION follow_report();
--> statement-breakpoint
CREATE FUNCTION recount_written_reports() RETURNS trigger LANGUAGE plpgsql
SET enable_seqscan = off SET jit = off AS $$
BEGIN
  PERFORM recount_company(company) FROM (
    SELECT DISTINCT (SELECT company_id FROM link_companies WHERE link_id = (SELECT link_id FROM filings WHERE report_id = w.report_id)) AS company
    FROM (SELECT DISTINCT report_id FROM written) w
  ) touched WHERE company IS NOT NULL;
  RETURN NULL;
END
$$;
--> statement-breakpoint
CREATE TRIGGER facts_are_counted AFTER INSERT ON facts REFERENCING NEW TABLE AS written FOR EACH STATEMENT EXECUTE FUNCTION recount_written_reports();
--> statement-breakpoint
CREATE TRIGGER exclusions_are_counted AFTER INSERT ON exclusions REFERENCING NEW TABLE AS written FOR EACH STATEMENT EXECUTE FUNCTION recount_written_reports();
--> statement-breakpoint
CREATE TRIGGER new_reasons_are_noted AFTER UPDATE ON exclusions FOR EACH ROW EXECUTE FUNCTION note_changed_row();
--> statement-breakpoint
CREATE TRIGGER undone_exclusions_are_counted AFTER DELETE ON exclusions REFERENCING OLD TABLE AS written FOR EACH STATEMENT EXECUTE FUNCTION recount_written_reports();
--> statement-breakpoint
CREATE FUNCTION recount_moved_links() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM recount_company(company_id) FROM (SELECT company_id FROM moved_from UNION SELECT company_id FROM moved_to) touched;
  RETURN NULL;
END
$$;
--> statement-breakpoint
CREATE TRIGGER moves_are_counted AFTER UPDATE ON link_companies REFERENCING OLD TABLE AS moved_from NEW TABLE AS moved_to
FOR EACH STATEMENT EXECUTE FUNCTION recount_moved_links();
--> statement-breakpoint
-- Existing links get their companies in the order in which things happened, as if the triggers had always been there.
DO $$
DECLARE
  event record;
  link links;
BEGIN
  SET LOCAL enable_seqscan = off;
  SET LOCAL jit = off;
  FOR event IN
    SELECT id, created_at AS at, false AS is_use FROM links
    UNION ALL SELECT id, greatest(used_at, created_at), true FROM links WHERE used_at IS NOT NULL
    ORDER BY at, is_use, id
  LOOP
    SELECT * INTO link FROM links WHERE id = event.id;
    IF event.is_use THEN
      PERFORM place_link(link);
      PERFORM file_report(r) FROM reports r WHERE link_id = link.id;
    ELSE
      link.supplier_id := NULL;
      PERFORM place_link(link);
      PERFORM add_contact(link);
    END IF;
  END LOOP;
  PERFORM recount_company(id) FROM companies;
  RESET enable_seqscan;
  RESET jit;
END
$$;
