"""The deep autoencoders of Sutskever, Martens, Dahl and Hinton (2013), scaled down."""
