// The small cases of layout have the form of those in `files`.
export { default } from '../files/index.js';
