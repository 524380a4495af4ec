"""Printed cells set against computed ones: verdicts, causes and fitted constants."""
