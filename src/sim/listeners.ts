/** Listeners that may come and go while they are being called. */
export class Listeners<T> {
  private all: ((value: T) => void)[] = [];

  get any(): boolean {
    return this.all.length > 0;
  }

  /** Returns a function that removes the listener. */
  add(listener: (value: T) => void): () => void {
    this.all = [...this.all, listener];
    return () => {
      this.all = this.all.filter((other) => other !== listener);
    };
  }

  emit(value: T): void {
    for (const listener of this.all) listener(value);
  }
}
