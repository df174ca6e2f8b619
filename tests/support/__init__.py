"""What the tests share: ways to run scripts, random inputs, and a slow reference algebra."""
