import { LIMITS } from "../../src/core/reading/model/limits.ts";
import type { Preview } from "../../src/features/uploads/preview.ts";
import { ApiError } from "../lib/api.ts";
import { formatBytes } from "../ui/format.ts";

interface SendOptions {
  /** The upload link's token. Undefined for a private check. */
  token: string | undefined;
  signal: AbortSignal;
  onProgress: (share: number) => void;
}

/**
 * Uploads a file for a preview. It uses XMLHttpRequest, because `fetch` cannot report upload progress in all browsers.
 */
export function sendFile(file: File, { token, signal, onProgress }: SendOptions): Promise<Preview> {
  return new Promise((resolve, reject) => {
    if (file.size > LIMITS.bytes) {
      const limit = `${LIMITS.bytes / 1024 ** 2} MiB`;
      throw new Error(
        `The file is ${formatBytes(file.size)}, over the limit of ${limit}. Remove sheets or columns that are not needed.`,
      );
    }
    const form = new FormData();
    form.set("file", file);
    const request = new XMLHttpRequest();
    request.open("POST", token ? `/api/upload/${token}/preview` : "/api/previews");
    request.responseType = "json";
    request.upload.onprogress = ({ loaded, total }) => onProgress(total > 0 ? loaded / total : 0);
    request.onload = () =>
      request.response?.success ? resolve(request.response) : reject(new ApiError(request.status, request.response));
    request.onerror = () => reject(new ApiError(0, null));
    request.onabort = () => reject(signal.reason);
    signal.addEventListener("abort", () => request.abort());
    request.send(form);
  });
}
