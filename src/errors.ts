/** A problem that the user can mend. Its message names the place, the cause and the way out. */
export class UserError extends Error {
  override readonly name: string = "UserError";
}
