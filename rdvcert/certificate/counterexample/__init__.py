"""The evidence that an algorithm fails: a lasso, an execution of real robots, or both."""
