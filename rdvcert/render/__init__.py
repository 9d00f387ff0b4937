"""What people read: stories, tables, pictures and the report."""
