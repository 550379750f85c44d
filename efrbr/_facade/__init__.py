"""The methods of `KnowledgeBase`, a file for each kind of work. They check arguments and delegate."""
