import { z } from "zod";
import { oneLine } from "../accounts/users/forms.ts";

export const keyForm = z.object({
  name: oneLine.min(1, "Give the key a name."),
  access: z.enum(["read", "write"], 'The access is "read" or "write".'),
});
