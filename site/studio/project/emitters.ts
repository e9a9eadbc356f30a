// What can be done to the list of emitters.
import { parseLooseJson } from '../../../src/compiler/json/read/json-tree.js';
import { withOrder, withValue } from '../json/edit.js';
import { listIn, objectIn, type Json, type JsonObject } from '../json/value.js';
import { nameOf, NEW_EMITTER } from './project.js';
import type { Session } from './session.js';

const emittersOf = ({ effect }: Session): Json[] => listIn(effect.emitters);
const indicesOf = (session: Session): number[] => [...emittersOf(session).keys()];

function freeName(session: Session, like: string): string {
  const taken = emittersOf(session).map(nameOf);
  const stem = like.replace(/\d+$/, '');
  let number = 2;
  while (taken.includes(stem + number)) number++;
  return taken.includes(like) ? stem + number : like;
}

function reorder(session: Session, order: number[], selected: number, then = (text: string): string => text): void {
  const { text, hidden } = session.project;
  session.change({
    text: then(withOrder(text, ['emitters'], order)),
    hidden: order.flatMap((from, to) => (hidden.includes(from) ? to : [])),
  });
  session.select(selected);
}

export function addEmitter(session: Session): void {
  const emitters = [...emittersOf(session), { name: freeName(session, 'particles'), ...NEW_EMITTER }];
  session.edit({ ...session.effect, emitters });
  session.select(emitters.length - 1);
}

export function copyEmitter(session: Session, index: number): void {
  const name = freeName(session, nameOf(emittersOf(session)[index], index));
  reorder(session, indicesOf(session).toSpliced(index, 0, index), index + 1, (text) => {
    const effect = parseLooseJson(text) as JsonObject;
    const emitters = listIn(effect.emitters);
    return withValue(text, { ...effect, emitters: emitters.with(index + 1, { ...objectIn(emitters[index]), name }) });
  });
}

export function moveEmitter(session: Session, from: number, to: number): void {
  reorder(session, indicesOf(session).toSpliced(from, 1).toSpliced(to, 0, from), to);
}

export function removeEmitter(session: Session, index: number): void {
  reorder(session, indicesOf(session).toSpliced(index, 1), Math.max(0, index - 1));
}

export function toggleEmitter(session: Session, index: number): void {
  const { hidden } = session.project;
  session.change({ hidden: hidden.includes(index) ? hidden.filter((each) => each !== index) : [...hidden, index] });
}
