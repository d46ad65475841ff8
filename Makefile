.PHONY: build demo test coverage test-package test-browser playground playground-build lint bench differential

build: node_modules
	npm run --silent build

demo: build
	node dist/node/bin.js build examples/redact/redact.xq
	node examples/redact/app.js
	node dist/node/bin.js run examples/redact/redact.xq examples/redact/tickets.xml --match-indent --diff

test: node_modules
	npm test

# In one process, since parallel workers are ended before they write their counts.
coverage: node_modules
	npx c8 mocha --no-parallel

test-package: node_modules
	npm run test-package

test-browser: node_modules
	npm run test-browser

playground: node_modules
	npx vite examples/playground

playground-build: node_modules
	npx vite build examples/playground

lint: node_modules
	npm run lint
	npm run typecheck

# QT3 names a checkout of w3c/qt3tests, for its XMark document and queries.
bench: build
	node test/bench/main.js$(if $(QT3), --qt3 "$(QT3)")

differential: node_modules
	node --conditions=xqup-source --import tsx test/differential/main.js

# Without scripts, since `prepare` would build, and the tests run on the sources.
node_modules: package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund
	touch node_modules
