// Starts the service worker, and offers a new build once that has been fetched.

import { notify } from "../widgets/notices.js";

/** Where service workers are missing or denied, the page works as before, but only online. */
export async function keepForOffline(): Promise<void> {
  try {
    const workers = navigator.serviceWorker;
    let isControlled = Boolean(workers.controller);
    let hasAccepted = false;
    const registration = await workers.register("service-worker.js");

    const accept = (): void => {
      hasAccepted = true;
      if (registration.waiting) registration.waiting.postMessage("take over");
      else location.reload();
    };
    const offer = (): void =>
      notify({ text: "A new version of the playground is ready.", action: { label: "Reload", run: accept } });
    const watch = (worker: ServiceWorker | null): void =>
      worker?.addEventListener("statechange", () => worker.state === "installed" && isControlled && offer());

    if (registration.waiting && isControlled) offer();
    watch(registration.installing);
    registration.addEventListener("updatefound", () => watch(registration.installing));
    workers.addEventListener("controllerchange", () => {
      if (hasAccepted) location.reload();
      else if (isControlled) offer();
      isControlled = true;
    });
    if (isControlled && navigator.onLine) await registration.update();
  } catch {
    // Nothing else depends on it.
  }
}
