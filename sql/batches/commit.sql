-- Commits, unless the transaction has been lost.
-- Written by BatchFilesTest, with sample values in place of parameters.
DECLARE @expected bigint = 1;
IF @@TRANCOUNT > 1 ROLLBACK;
IF @@TRANCOUNT = 0 THROW 50001, N'The transaction has ended.', 1;
IF @expected <> CURRENT_TRANSACTION_ID() THROW 50001, N'The transaction has ended.', 1;
COMMIT TRANSACTION;
