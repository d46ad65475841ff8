import { defineConfig } from 'vite';
import xqup from 'xqup/vite';

export default defineConfig({ plugins: [xqup()] });
