import { expect } from '@open-wc/testing';

/** For a page in a frame: rejects with what is wrong with it. */
window.audit = async () => void (await expect(document.body).to.be.accessible());
