import HtmlPlugin from 'html-webpack-plugin';

export default {
  entry: './src/fire-app.ts',
  module: { rules: [{ test: /\.ts$/, loader: 'ts-loader' }] },
  plugins: [new HtmlPlugin({ template: 'src/index.html' })],
};
