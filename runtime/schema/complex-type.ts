import {
  type AttributeUse,
  type DerivationMethod,
  NameMap,
  type Particle,
  type SchemaType,
  shortName,
  type Wildcard,
} from './components.ts';
import { ContentModel, type ContentState } from './content-model.ts';
import type { SimpleType } from './simple-type.ts';
import { TypeDefinition } from './type-definition.ts';

/** Made empty and filled in afterwards, since its content may lead back to it. */
export class ComplexType extends TypeDefinition<SchemaType> {
  readonly variety = 'complex';
  method: 'extension' | 'restriction' = 'restriction';
  isAbstract = false;
  isMixed = false;
  block: readonly DerivationMethod[] = [];
  /** With neither this nor a particle, the content is empty. */
  simpleContent: SimpleType | undefined = undefined;
  particle: Particle | undefined = undefined;
  attributeWildcard: Wildcard | undefined = undefined;
  /** By `shortName`. */
  readonly attributeUses = new Map<string, AttributeUse>();
  /** The uses that are required or have a default, and so matter when their attribute is missing. */
  readonly expectedUses: AttributeUse[] = [];
  readonly #usesByName = new NameMap<AttributeUse>();
  #start: ContentState | undefined;

  addAttributeUse(use: AttributeUse): void {
    this.attributeUses.set(shortName(use.declaration.namespace, use.declaration.local), use);
    this.#usesByName.set(use.declaration, use);
    if (use.isRequired || use.value) this.expectedUses.push(use);
  }

  attributeUse(namespace: string, local: string): AttributeUse | undefined {
    return this.#usesByName.get(namespace, local);
  }

  /** The state of its content before the first child. */
  get start(): ContentState {
    return (this.#start ??= new ContentModel(this.particle).start);
  }
}
