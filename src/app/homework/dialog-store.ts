import { create } from 'zustand';

type Dialog = 'make' | 'mark' | null;

/** Which of the teacher's dialogs is open over the Puzzle tab. Their code comes only then. */
export const useHomeworkDialog = create<{ dialog: Dialog }>(() => ({ dialog: null }));

export function showDialog(dialog: Dialog): void {
  useHomeworkDialog.setState({ dialog });
}
