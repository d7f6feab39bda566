/**
 * Carries `auto`'s prices and layers on a grid from one run to the next. Give the same one to every run on a design:
 * where only capacities and locks have changed, the run updates the last result. Otherwise it solves in full.
 */
export class WarmStart {
  /** Whether the last run was such an update. */
  updated = false;
  /** For the solver alone. */
  left: object | null = null;

  /** Makes the next run a full one, and frees the memory. */
  forget(): void {
    this.left = null;
  }
}
