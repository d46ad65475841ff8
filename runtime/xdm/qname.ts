/** An expanded name. No namespace and no prefix are both `''`. */
export class QName {
  readonly namespace: string;
  readonly local: string;
  readonly prefix: string;

  constructor(namespace: string, local: string, prefix = '') {
    this.namespace = namespace;
    this.local = local;
    this.prefix = prefix;
  }

  equals(other: QName): boolean {
    return this.local === other.local && this.namespace === other.namespace;
  }

  /** `Q{namespace}local`, which is equal for equal names. */
  get expanded(): string {
    return `Q{${this.namespace}}${this.local}`;
  }

  toString(): string {
    return this.prefix ? `${this.prefix}:${this.local}` : this.local;
  }
}
