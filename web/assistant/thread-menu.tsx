import { useMutation } from "@tanstack/react-query";
import { Check, History, SquarePen, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, unwrap } from "../lib/api.ts";
import { Button } from "../ui/button.tsx";
import { Dialog, DialogFooter } from "../ui/dialog.tsx";
import { DropdownMenu, DropdownMenuItem, DropdownMenuSeparator } from "../ui/dropdown-menu.tsx";
import { ErrorState } from "../ui/states.tsx";
import type { Chat } from "./use-chat.ts";

export function ThreadMenu({ reportId, chat }: { reportId: string; chat: Chat }): ReactNode {
  const [isConfirming, setConfirming] = useState(false);
  const { threads = [], configured } = chat.query.data ?? {};
  const current = threads.find(({ id }) => id === chat.threadId);
  const remove = useMutation({
    mutationFn: (threadId: string) =>
      unwrap(api.reports[":id"].chat.$delete({ param: { id: reportId }, query: { threadId } })),
    onSuccess() {
      setConfirming(false);
      chat.open(null);
    },
  });
  if (threads.length === 0) return null;

  const trigger = (
    <Button
      variant="ghost"
      size="icon"
      aria-label="Your conversations"
      title="Your conversations"
      disabled={chat.isAnswering}
    >
      <History />
    </Button>
  );
  return (
    <div className="-mr-1.5 flex">
      <DropdownMenu trigger={trigger}>
        <div className="max-h-72 overflow-y-auto">
          {threads.map(({ id, title }) => (
            <DropdownMenuItem key={id} onSelect={() => chat.open(id)}>
              <Check className={id === chat.threadId ? "shrink-0" : "invisible shrink-0"} aria-hidden />
              <span className="truncate">{title}</span>
            </DropdownMenuItem>
          ))}
        </div>
        <DropdownMenuSeparator />
        <DropdownMenuItem disabled={!current} onSelect={() => setConfirming(true)}>
          <Trash2 aria-hidden /> Delete this conversation
        </DropdownMenuItem>
      </DropdownMenu>
      <Button
        variant="ghost"
        size="icon"
        aria-label="New conversation"
        title="New conversation"
        disabled={chat.isAnswering || !current || !configured}
        onClick={() => chat.open(null)}
      >
        <SquarePen />
      </Button>
      <Dialog
        open={isConfirming}
        onClose={() => setConfirming(false)}
        title="Delete this conversation?"
        description="Its questions and answers cannot be brought back. The report stays as it is."
      >
        <ErrorState error={remove.error} />
        <DialogFooter>
          <Button variant="outline" onClick={() => setConfirming(false)}>
            Keep it
          </Button>
          <Button variant="destructive" pending={remove.isPending} onClick={() => current && remove.mutate(current.id)}>
            Delete
          </Button>
        </DialogFooter>
      </Dialog>
    </div>
  );
}
