import { coerced, collectionArgument, isNull } from '../../../engine/runtime/java/arguments.js';
import { containsAll, sizeOf } from '../../../engine/runtime/java/collections.js';
import { contains } from '../../../engine/runtime/values/values.js';
import { ContextFree, type Items } from './parameters.js';

/** The questions that `#lists`, `#sets` and `#arrays` all answer. */
export class CollectionQueries extends ContextFree {
  isEmpty(target: unknown): boolean {
    return isNull(target) || sizeOf(collectionArgument(coerced(target), 'The target of isEmpty')) === 0;
  }

  contains(target: unknown, item: unknown): boolean {
    return contains(collectionArgument(coerced(target), 'The target of contains'), item);
  }

  containsAll(target: unknown, items: Items): boolean {
    return containsAll(collectionArgument(coerced(target), 'The target of containsAll'), items);
  }
}
