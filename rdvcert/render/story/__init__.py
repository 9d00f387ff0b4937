"""A certificate's evidence in plain words, step by step."""

from rdvcert.render.story.frames import Frame
from rdvcert.render.story.kinds import explanation
from rdvcert.render.story.narrator import EVENT_NAMES
from rdvcert.render.story.telling import Story, story_of

__all__ = ["EVENT_NAMES", "Frame", "Story", "explanation", "story_of"]
