import type { Annotation } from '../xdm/annotations.ts';

/** What simple and complex types have in common. */
export abstract class TypeDefinition<Base extends { name: string; base: Base | null }> {
  /**
   * As in `AtomicType.name`. An anonymous type is named after the global component that it stands in, as
   * `Q{uri}#element-invoice-1`, so that it too has the same name in every module.
   */
  readonly name: string;
  /** `null` for xs:anyType only. */
  base: Base | null;
  /** The one that most nodes of this type share, once there is such a node. */
  annotation: Annotation | undefined = undefined;
  nilledAnnotation: Annotation | undefined = undefined;

  constructor(name: string, base: Base | null) {
    this.name = name;
    this.base = base;
  }

  get isAnonymous(): boolean {
    return this.name.includes('}#');
  }

  /** By restriction or extension, in any number of steps. */
  derivesFrom(name: string): boolean {
    if (this.name === name) return true;
    for (let type = this.base; type !== null; type = type.base) if (type.name === name) return true;
    return false;
  }
}
