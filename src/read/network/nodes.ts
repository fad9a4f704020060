/** The ids of a network's nodes, and their places in its arrays. */
import { describeValue, InputError } from "../../../core/errors.ts";

export class NodeIndex {
  readonly ids: string[] = [];
  private readonly places = new Map<string, number>();

  /** `listedIn` names where the nodes are listed, for messages. */
  constructor(private readonly listedIn: string) {}

  /** For a list of nodes, in which none may come twice. */
  declare(id: string, place: () => string): void {
    if (id === "") throw new InputError(`${place()}: the node has no id: give it one.`);
    if (this.places.has(id)) {
      throw new InputError(`${place()}: node ${describeValue(id)} is listed twice: give each node its own id.`);
    }
    this.include(id);
  }

  /** For an edge list that has no list of nodes. */
  include(id: string): number {
    let node = this.places.get(id);
    if (node === undefined) {
      node = this.ids.push(id) - 1;
      this.places.set(id, node);
    }
    return node;
  }

  find(id: string, place: () => string): number {
    const node = this.places.get(id);
    if (node !== undefined) return node;
    throw new InputError(
      `${place()}: node ${describeValue(id)} is not in ${this.listedIn}: add it there, or correct the id. If many are missing, the file may be cut short.`,
    );
  }
}
