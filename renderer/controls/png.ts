/** An attachment that shows a PNG in an `img`. */
export function showPng(png: Uint8Array): (image: HTMLImageElement) => () => void {
  return (image) => {
    const address = URL.createObjectURL(new Blob([png as Uint8Array<ArrayBuffer>], { type: 'image/png' }));
    image.src = address;
    // Not at once: an image that is still loading would report a missing file.
    return () => void setTimeout(() => URL.revokeObjectURL(address), 5000);
  };
}
