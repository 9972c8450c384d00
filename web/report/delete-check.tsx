import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useNavigate } from "@tanstack/react-router";
import { Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, unwrap } from "../lib/api.ts";
import { Button } from "../ui/button.tsx";
import { Dialog, DialogFooter } from "../ui/dialog.tsx";
import { ErrorState } from "../ui/states.tsx";
import { toast } from "../ui/toast.tsx";

interface DeleteCheckProps {
  check: { id: string; fileName: string };
  iconOnly?: boolean;
}

export function DeleteCheck({ check: { id, fileName }, iconOnly }: DeleteCheckProps): ReactNode {
  const [open, setOpen] = useState(false);
  const queryClient = useQueryClient();
  const navigate = useNavigate();
  const remove = useMutation({
    mutationFn: () => unwrap(api.reports[":id"].$delete({ param: { id } })),
    onSuccess: async () => {
      toast(`${fileName} was deleted.`);
      await queryClient.invalidateQueries({ queryKey: ["checks"] });
      await navigate({ to: "/upload", replace: true, resetScroll: !iconOnly });
      queryClient.removeQueries({ queryKey: ["report", id] });
    },
  });
  return (
    <>
      <Button
        variant={iconOnly ? "ghost" : "outline"}
        size={iconOnly ? "icon" : "default"}
        aria-label={`Delete ${fileName}`}
        onClick={() => setOpen(true)}
      >
        <Trash2 /> {!iconOnly && "Delete"}
      </Button>
      <Dialog
        open={open}
        onClose={() => setOpen(false)}
        title="Delete this private check?"
        description={`${fileName}, its analysis and its conversations are removed for good.`}
      >
        <ErrorState error={remove.error} />
        <DialogFooter>
          <Button variant="outline" onClick={() => setOpen(false)}>
            Keep it
          </Button>
          <Button variant="destructive" pending={remove.isPending} onClick={() => remove.mutate()}>
            Delete the check
          </Button>
        </DialogFooter>
      </Dialog>
    </>
  );
}
