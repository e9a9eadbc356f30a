import { decodeText } from '../../support/decode-text.js';
import { NeutrinoError } from '../../support/errors.js';
import { byExtension, type AssetContext, type AssetType } from '../store/asset-type.js';
import { parseJson, readable } from '../store/parse-json.js';
import { withAbsoluteUrls } from './css-urls.js';

const bytesOf = async (context: AssetContext): Promise<Uint8Array> =>
  new Uint8Array(await (await context.fetch()).blob.arrayBuffer());
const textOf = async (context: AssetContext): Promise<string> => decodeText(await bytesOf(context));

/** Scripts in such a document never run. */
function documentType(name: string, extensions: string, mediaType: DOMParserSupportedType): AssetType<Document> {
  async function load(_: unknown, context: AssetContext): Promise<Document> {
    const text = await textOf(context);
    const parsed = new DOMParser().parseFromString(text, mediaType);
    const complaint = name === 'html' ? null : parsed.querySelector('parsererror');
    const reason = (complaint?.querySelector('div') ?? complaint)?.textContent.trim();
    if (complaint) throw new NeutrinoError('syntax', `this is not well-formed XML: ${reason}`);
    readable(parsed.documentElement.textContent);
    return parsed;
  }
  return { name, test: byExtension(extensions), load };
}

export const DOCUMENT_TYPES: AssetType[] = [
  {
    name: 'text',
    test: byExtension('txt md csv tsv glsl vert frag'),
    load: async (_, context) => readable(await textOf(context)),
  },
  { name: 'json', test: byExtension('json'), load: async (_, context) => parseJson(await bytesOf(context)) },
  documentType('html', 'html htm', 'text/html'),
  documentType('xml', 'xml', 'application/xml'),
  documentType('svg', 'svg', 'image/svg+xml'),
  {
    name: 'css',
    test: byExtension('css'),
    async load(_, context) {
      const { blob, url } = await context.fetch();
      return new CSSStyleSheet().replace(withAbsoluteUrls(decodeText(new Uint8Array(await blob.arrayBuffer())), url));
    },
  },
];
