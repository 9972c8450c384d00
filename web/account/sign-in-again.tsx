import type { ReactNode } from "react";
import { switchAccount } from "../shell/navigation.ts";
import { Button } from "../ui/button.tsx";

export function SignInAgain(): ReactNode {
  return (
    <div className="grid justify-items-start gap-4">
      <p>You signed in a while ago. To be sure that it is you, sign in again. You will come back to this page.</p>
      <Button onClick={switchAccount}>Sign in again</Button>
    </div>
  );
}
