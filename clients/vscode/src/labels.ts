/** In a label, `$(name)` would be drawn as an icon. */
export function plain(text: string): string {
  return text.replace(/\$\([\w~-]+\)/g, "\\$&");
}
