"""All wording and layout of documents: their values, their writers, and what they say."""
