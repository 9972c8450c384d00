-- A trigger makes the team, so that an account has one however it was created, even by the release before this one.
CREATE FUNCTION follow_account() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  shown_name text := coalesce(nullif(NEW.organisation, ''), NEW.name);
  taken_from text := CASE WHEN NEW.organisation <> '' THEN 'organisation' ELSE 'person' END;
BEGIN
  IF TG_OP = 'INSERT' THEN
    INSERT INTO teams (id, name, name_from, side, founder_id) VALUES (NEW.id, shown_name, taken_from, NEW.party, NEW.id);
    INSERT INTO members (team_id, user_id, role) VALUES (NEW.id, NEW.id, 'owner');
  ELSE
    UPDATE teams SET side = NEW.party,
      name = CASE WHEN name_from = 'team' THEN name ELSE shown_name END,
      name_from = CASE WHEN name_from = 'team' THEN name_from ELSE taken_from END
    WHERE founder_id = NEW.id;
  END IF;
  RETURN NULL;
END
$$;
--> statement-breakpoint
CREATE TRIGGER teams_follow_accounts AFTER INSERT OR UPDATE OF name, organisation, party ON users FOR EACH ROW EXECUTE FUNCTION follow_account();
--> statement-breakpoint
INSERT INTO teams (id, name, name_from, side, founder_id, created_at)
SELECT id, coalesce(nullif(organisation, ''), name), CASE WHEN organisation <> '' THEN 'organisation' ELSE 'person' END, party, id, created_at
FROM users;
--> statement-breakpoint
INSERT INTO members (team_id, user_id, role, active_at, created_at) SELECT id, id, 'owner', created_at, created_at FROM users;
