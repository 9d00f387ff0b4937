// The ways in which a file comes to the page: the button, and a drop anywhere.
import { byId, notify } from "./dom";

const MOST_MEGABYTES = 300; // as for the command

export function acceptFiles(open: (file: File) => void) {
  function take(files: FileList | null | undefined) {
    const [file, ...more] = files ?? [];
    if (!file) return;
    if (more.length) notify("The page opens one file at a time.");
    else if (file.size > MOST_MEGABYTES << 20) notify(`A file may have ${MOST_MEGABYTES} MB.`);
    else open(file);
  }

  const input = byId<HTMLInputElement>("file");
  byId("open").onclick = () => input.click();
  input.onchange = () => {
    take(input.files);
    input.value = ""; // or the same file could not be opened again
  };

  // These run before the editor's own, which would paste the file into the text.
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    const handle = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") take(event.dataTransfer.files);
    };
    addEventListener(type, handle, { capture: true });
  }
}
