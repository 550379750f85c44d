"""pyDatalog against a knowledge base. It is imported only when it is asked for."""
