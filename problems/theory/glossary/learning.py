"""The terms for data, noise and networks."""

from problems.core.phrases import phrase
from problems.theory.glossary.term import Term

TERMS = (
    Term(
        phrase("feature, target"),
        phrase(
            "In a table of data each row is an example. Its features are the columns that are given, and "
            "its target is the one to predict."
        ),
        "sample",
    ),
    Term(
        phrase("least squares"),
        phrase(
            "Fitting a line or a plane to data by making the squared misses, or residuals, small. Its f is "
            "a quadratic."
        ),
        "least-squares|residual|regression",
    ),
    Term(
        phrase("least absolute deviations"),
        phrase(
            "A fit like least squares, with the sizes of the misses in place of their squares. Its f has "
            "kinks."
        ),
        "least-absolute",
    ),
    Term(
        phrase("logistic regression"),
        phrase(
            "Fitting a boundary between two classes. Near x* its f can curve well above μ, so measured "
            "steps can stop growing with κ."
        ),
        "logistic",
    ),
    Term(phrase("loss"), phrase("Another name for f, when it measures how badly a model fits its data.")),
    Term(
        phrase("weight, intercept"),
        phrase("The variables of a model. The intercept, or bias, is the one that multiplies no feature."),
        "bias",
    ),
    Term(
        phrase("ridge"),
        phrase("A penalty (r/2)‖x‖² added to f. It adds r to every curvature, and so lowers κ."),
        "regularisation",
    ),
    Term(
        phrase("standardise"),
        phrase(
            "To shift and scale each feature to a mean of 0 and a spread of 1. It often lowers κ a great "
            "deal."
        ),
        "standardize",
    ),
    Term(
        phrase("correlated, whitened"),
        phrase(
            "Features are correlated if they rise and fall together, which narrows the valley. Whitening "
            "mixes them so that they no longer do."
        ),
        "whiten|collinear",
    ),
    Term(
        phrase("separable, margin"),
        phrase(
            "Classes are separable if a boundary gets every row right; a row's margin is how far it is on "
            "the right side. With no ridge, f then has no minimiser."
        ),
    ),
    Term(
        phrase("accuracy"),
        phrase(
            "The share of rows that are put in the right class. Test accuracy counts only new rows, which "
            "the fit has not seen."
        ),
    ),
    Term(
        phrase("noise"),
        phrase("A random error in each gradient. The keys v and V change it."),
        "noisy|stochastic",
    ),
    Term(
        phrase("batch"),
        phrase("The rows from which one gradient is worked out. Fewer rows are cheaper, and noisier."),
        "mini-batch",
    ),
    Term(
        phrase("noise floor"),
        phrase(
            "The level at which noise holds the error, however long the run. A smaller α usually lowers it."
        ),
    ),
    Term(
        phrase("neural network"),
        phrase(
            "A function built of layers of simple units, whose weights are found by training: minimising "
            "its loss. One step is an update."
        ),
        "network|layer|training",
    ),
    Term(
        phrase("autoencoder"),
        phrase(
            "A network that squeezes each image into a few numbers, its code, and makes a reconstruction "
            "from them."
        ),
        "reconstruction",
    ),
    Term(
        phrase("sigmoid"),
        phrase(
            "The S-shaped curve 1/(1 + exp(−x)). Far from 0 it saturates: it is flat, and passes on almost "
            "no gradient."
        ),
        "saturate",
    ),
    Term(
        phrase("MNIST"),
        phrase(
            "A well-known set of images of handwritten digits. Curves and Faces are the two other sets in "
            "Sutskever's paper."
        ),
    ),
    Term(
        phrase("variance"), phrase("The mean squared distance of some values from their mean: their spread.")
    ),
    Term(phrase("median"), phrase("The middle one of some values, when they are put in order.")),
    Term(
        phrase("PyTorch, SGD"),
        phrase("A library for training networks. Its SGD with lr = α and momentum = β is heavy ball."),
    ),
)
