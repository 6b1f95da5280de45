/** Has the browser download a text as a JSON file. @param {string} name @param {string} json */
export function save(name, json) {
  const link = document.createElement('a');
  link.download = name;
  link.href = URL.createObjectURL(new Blob([json], { type: 'application/json' }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
