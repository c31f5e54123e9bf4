/** An older layout, of which `layout` has lost the first field of one of Estuary's namespaces. */
export function withFirstFieldRemoved(layout) {
  const older = structuredClone(layout);
  const fields = older.namespaces[Object.keys(older.namespaces).find((name) => name.includes("estuary"))];
  const shifted = fields.map((field) => ({ ...field, slot: `${BigInt(field.slot) + 1n}` }));
  fields.splice(0, fields.length, { ...fields[0], label: "removed" }, ...shifted);
  return older;
}
