// The results of the methods in `engine/runtime/java`, for the code that the checker prints.
import type { MapEntry } from '../../../engine/runtime/values/values.js';
import type { Anything } from './values.js';

type Giving<Result, Names extends string> = Record<Names, Result>;

export type ObjectMethods = Giving<boolean, 'equals'> &
  Giving<number, 'hashCode' | 'compareTo'> &
  Giving<string, 'toString'>;

export type CollectionMethods<Item> = Giving<number, 'size' | 'count' | 'indexOf' | 'lastIndexOf'> &
  Giving<boolean, 'isEmpty' | 'contains' | 'containsAll'> &
  Giving<Item, 'get' | 'getFirst' | 'getLast'> &
  Giving<Item[], 'subList' | 'toArray' | 'reversed' | 'stream' | 'toList' | 'distinct' | 'sorted' | 'limit' | 'skip'> &
  Giving<Item[], 'sort' | 'reverse'> &
  Giving<string, 'join'> &
  Giving<Anything, 'iterator'>;

export type MapMethods<Key, Value> = Giving<number, 'size'> &
  Giving<boolean, 'isEmpty' | 'containsKey' | 'containsValue'> &
  Giving<Value, 'get'> &
  Giving<Anything, 'getOrDefault'> &
  Giving<Set<Key>, 'keySet'> &
  Giving<Value[], 'values'> &
  Giving<MapEntry<Key, Value>[], 'entrySet'>;

export type StringMethods = Giving<number, 'length' | 'codePointCount' | 'compareToIgnoreCase'> &
  Giving<boolean, 'isEmpty' | 'isBlank' | 'contains' | 'equalsIgnoreCase' | 'contentEquals' | 'matches'> &
  Giving<string, 'subSequence' | 'strip' | 'stripLeading' | 'stripTrailing' | 'formatted' | 'format' | 'join'> &
  Giving<string, 'replaceAll' | 'replaceFirst' | 'name'> &
  Giving<string[], 'toCharArray' | 'lines' | 'split'>;

export type NumberMethods = Giving<number, `${'byte' | 'short' | 'int' | 'long' | 'float' | 'double'}Value`> &
  Giving<number, 'toBigInteger' | 'signum' | 'scale' | 'precision' | 'abs' | 'negate' | 'max' | 'min' | 'pow'> &
  Giving<number, 'add' | 'subtract' | 'multiply' | 'remainder' | 'divide' | 'setScale' | 'stripTrailingZeros'> &
  Giving<number, 'movePointLeft' | 'movePointRight'> &
  Giving<boolean, 'isNaN' | 'isInfinite'> &
  Giving<string, 'toPlainString' | 'toFixed'>;

export type BooleanMethods = Giving<boolean, 'booleanValue'>;

export type DateMethods = Giving<number, 'getTimeInMillis' | 'toEpochMilli' | 'getYear'> &
  Giving<boolean, 'before' | 'after' | 'isBefore' | 'isAfter'> &
  Giving<Anything, 'toInstant'>;
