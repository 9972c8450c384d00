import type { ReactNode } from "react";
import { RIGHT_TO_DECLINE } from "../../../src/core/frameworks/presets.ts";
import { Button } from "../../ui/button.tsx";
import { Input } from "../../ui/input.tsx";
import { TextButton } from "../../ui/text-button.tsx";

const REASONS = ["We do not measure this", "It does not apply to us", "It is not ready yet"];
const DECLINED = "We decline: it goes beyond the EU standard for small companies (VSME)";

interface UnavailableFormProps {
  mayDecline: boolean;
  onReason: (reason: string) => void;
  onCancel: () => void;
}

export function UnavailableForm({ mayDecline, onReason, onCancel }: UnavailableFormProps): ReactNode {
  return (
    <form
      className="space-y-2"
      onSubmit={(event) => {
        event.preventDefault();
        onReason(String(new FormData(event.currentTarget).get("reason")).trim());
      }}
    >
      <fieldset className="min-w-0">
        <legend className="mb-1.5 font-medium text-[0.8125rem]">Why is it not available?</legend>
        <div className="flex flex-wrap gap-1.5">
          {REASONS.map((reason, index) => (
            <Button key={reason} variant="outline" size="sm" autoFocus={index === 0} onClick={() => onReason(reason)}>
              {reason}
            </Button>
          ))}
          {mayDecline && (
            <Button variant="outline" size="sm" onClick={() => onReason(DECLINED)}>
              We decline
            </Button>
          )}
        </div>
      </fieldset>
      {mayDecline && <p className="text-muted-foreground text-xs">{RIGHT_TO_DECLINE}</p>}
      <div className="flex gap-2">
        <Input
          name="reason"
          aria-label="Another reason"
          placeholder="Another reason"
          required
          pattern=".*\S.*"
          maxLength={500}
        />
        <Button type="submit" variant="outline">
          Save
        </Button>
      </div>
      <TextButton onClick={onCancel}>Answer it after all</TextButton>
    </form>
  );
}
