"""Jinja templates, installed as jordan_tables.templates."""
