// md:text="${article}" replaces its element's body with the HTML for Markdown text.
import MarkdownIt from 'markdown-it';

// With its defaults, markdown-it escapes HTML in the text and makes no link to a script.
const converter = new MarkdownIt();

/** @type {import('natleaf').Dialect} */
export const markdown = {
  name: 'markdown',
  prefix: 'md',
  module: import.meta.url,
  processors: [
    {
      attribute: 'text',
      description: 'Replaces the body with Markdown as HTML',
      role: 'content',
      precedence: 1300,
      takes: 'expression',
      process(element, text) {
        element.setMarkup(converter.render(String(text ?? '')));
      },
    },
  ],
};
