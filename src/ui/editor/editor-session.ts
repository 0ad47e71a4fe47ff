import { batch, computed, type Signal, signal } from '@preact/signals';
import { type History, record, redo, startHistory, undo } from '../../project/history.ts';
import type { Project } from '../../project/project.ts';
import { type Selection, within } from '../../project/selection.ts';
import type { PictureHold } from '../../storage/clean-up.ts';
import type { StoredProject } from '../../storage/projects.ts';
import { Autosave } from './autosave.ts';

/** An open project: its history, what is selected, and the saving of every edit. */
export class EditorSession {
  readonly history: Signal<History<Project>>;
  readonly project = computed(() => this.history.value.present);
  readonly selection = signal<Selection>([0]);
  /** Keeps every picture that Undo may need. Add a new source to it before an edit names its pictures. */
  readonly hold: PictureHold;
  readonly autosave: Autosave;

  constructor({ entry, project }: StoredProject, hold: PictureHold) {
    this.history = signal(startHistory(project));
    this.hold = hold;
    // Undoing into a state from before another tab's edits would overwrite them.
    this.autosave = new Autosave(entry, hold, (newer) => this.#show(startHistory(newer)));
  }

  /** One undo step, unless it changes nothing or continues `gesture`. */
  edit(label: string, change: (project: Project, selection: Selection) => Project, gesture?: symbol): void {
    const changed = change(this.project.value, this.selection.value);
    if (changed !== this.project.value) this.#move(record(this.history.value, label, changed, gesture));
  }

  undo(): void {
    this.#move(undo(this.history.value));
  }

  redo(): void {
    this.#move(redo(this.history.value));
  }

  async close(): Promise<void> {
    await this.autosave.close();
    await this.hold.release();
  }

  #move(history: History<Project>): void {
    if (history === this.history.value) return;
    this.#show(history);
    this.autosave.save(history.present);
  }

  #show(history: History<Project>): void {
    batch(() => {
      this.history.value = history;
      this.selection.value = within(this.selection.value, history.present.frames.length);
    });
  }
}
