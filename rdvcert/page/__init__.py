"""The Python behind the page in `site/`. Its worker calls `calls.answer`."""

import sys

if sys.platform == "emscripten":
    from rdvcert.page import highs, matrices

    # Neither has a build for a browser.
    sys.modules.update(highspy=highs, numpy=matrices)
